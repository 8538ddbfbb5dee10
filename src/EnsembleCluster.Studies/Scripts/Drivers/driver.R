# Loads a user's script and answers calls of its simulate. ScriptCall.cs has the protocol.
# It lives outside the global environment, which the script may fill or clear as it likes.
local(envir = new.env(parent = baseenv()), {
  reply_file <- Sys.getenv("DRIVER_REPLY")
  mark <- paste0("\001", Sys.getenv("DRIVER_MARK"))
  most_numbers <- as.integer(Sys.getenv("DRIVER_MOST_NUMBERS"))
  folder_at_start <- file.path(dirname(reply_file), "data")
  options(keep.source = TRUE, warn = 1)

  misuse <- function(...) stop(structure(list(message = paste0(...)), class = c("misuse", "error", "condition")))

  # The version of R, and that of each package when it is first seen. R's own packages share its version.
  told <- character()
  new_software <- function() {
    loaded <- c("R", loadedNamespaces())
    fresh <- loaded[!loaded %in% told]
    if (length(fresh) == 0) {
      return("")
    }
    told <<- c(told, fresh)
    own <- as.character(getRversion())
    versions <- vapply(fresh, function(name) if (name == "R") own else unname(getNamespaceVersion(name)), "")
    paste(paste0(fresh, "\t", versions)[fresh == "R" | versions != own], collapse = "\n")
  }

  reply <- function(fields) {
    # The call is made only when its fields are first used, and it may load packages.
    force(fields)
    writeBin(enc2utf8(c(new_software(), fields)), reply_file, useBytes = TRUE)
    while (sink.number() > 0) sink()
    cat(mark)
    flush(stdout())
  }

  # The innermost line that is the user's own: R and its packages keep no source.
  place_of <- function(calls) {
    for (call in rev(calls)) {
      source <- attr(call, "srcref")
      if (!is.null(source)) {
        return(paste0(sub("^[.]/", "", attr(source, "srcfile")$filename), ", line ", source[1]))
      }
    }
    ""
  }

  # Most of R's errors have no class, so only their words tell what a machine may have caused.
  missing_file <- "cannot open|No such file|does not exist|not found in the working|cannot change working"
  machine_fault <- paste(
    sep = "|", "cannot allocate", "could not allocate", "memory exhausted", "memory limit", "bad_alloc",
    "no package called", "namespace load failed", "unable to load", "unable to fork", "error in running command",
    "error (reading from|writing to) connection", "No space left", "Input/output error"
  )
  status_of <- function(text) {
    if (grepl(machine_fault, text, useBytes = TRUE)) {
      return("fault")
    }
    if (grepl(missing_file, text, useBytes = TRUE)) "missing" else "error"
  }

  attempt <- function(work, timeout = 0) {
    place <- ""
    unopened <- NULL
    start <- proc.time()[[3]]
    tryCatch(
      withCallingHandlers(
        {
          if (timeout > 0) setTimeLimit(elapsed = timeout)
          work
        },
        error = function(error) place <<- place_of(sys.calls()),
        # The error that follows this warning does not name the file.
        warning = function(warning) if (grepl("^cannot open", warning$message[1])) unopened <<- warning$message[1]
      ),
      misuse = function(error) c("error", error$message, ""),
      error = function(error) {
        setTimeLimit()
        text <- paste(conditionMessage(error), collapse = " ")
        text <- paste("Error:", if (text == "cannot open the connection" && !is.null(unopened)) unopened else text)
        cat(text, " ", place, "\n", sep = "", file = stderr())
        is_late <- timeout > 0 && proc.time()[[3]] - start >= timeout - 0.002
        c(if (is_late) "timeout" else status_of(text), text, place)
      },
      finally = if (timeout > 0) setTimeLimit()
    )
  }

  load <- function(path) {
    lines <- sub("^\ufeff", "", readLines(file.path(folder_at_start, path), encoding = "UTF-8", warn = FALSE))
    set.seed(0)
    eval(parse(text = lines, srcfile = srcfilecopy(path, lines), encoding = "UTF-8"), globalenv())

    # The package stats has a simulate of its own.
    if (!is.function(globalenv()$simulate)) misuse("It must define simulate <- function(parameters, seed).")
    "ok"
  }

  text_of <- function(digits) {
    ends <- seq_len(nchar(digits) / 2) * 2
    text <- if (length(ends) > 0) rawToChar(as.raw(strtoi(substring(digits, ends - 1, ends), 16L))) else ""
    Encoding(text) <- "UTF-8"
    text
  }

  value_of <- function(items) {
    items <- items[nzchar(items)]
    types <- substr(items, 1, 1)
    texts <- substring(items, 2)
    if (all(types == "f" | types == "i")) {
      return(as.numeric(texts))
    }
    one <- function(type, text) switch(type, b = text == "1", s = text_of(text), as.numeric(text))
    mapply(one, types, texts, SIMPLIFY = all(types == types[1]), USE.NAMES = FALSE)
  }

  parameters_of <- function(fields) {
    fields <- matrix(fields, nrow = 3)
    parameters <- lapply(strsplit(fields[3, ], ",", fixed = TRUE), value_of)
    names(parameters) <- fields[1, ]
    parameters
  }

  is_numbers <- function(value) is.numeric(value) || is.logical(value)

  # R can't tell a vector of length 1 from a number, so a list of numbers is a vector whatever its length.
  length_of <- function(value, name) {
    if (is.list(value) && !is.object(value) && all(lengths(value) == 1 & vapply(value, is_numbers, NA))) {
      return(length(value))
    }
    if (!is_numbers(value) || sum(dim(value) > 1) > 1) {
      misuse(
        "The output '", name, "' must be one number or a vector of numbers, not a ", class(value)[1],
        " of length ", length(value), "."
      )
    }
    if (length(value) == 1) -1 else length(value)
  }

  hexadecimal_digits <- charToRaw("0123456789abcdef")
  hexadecimal <- function(numbers) {
    bytes <- as.integer(writeBin(numbers, raw(), endian = "little"))
    rawToChar(hexadecimal_digits[rbind(bytes %/% 16L, bytes %% 16L) + 1L])
  }

  fields_of <- function(result) {
    if (!(is.list(result) || is.atomic(result)) || is.null(names(result))) {
      misuse("simulate must return named numbers, as in list(biomass = 1.5).")
    }
    sizes <- vapply(seq_along(result), function(place) length_of(result[[place]], names(result)[place]), 0)
    if (sum(sizes[sizes > 0]) > most_numbers) {
      misuse("The vectors of one call may hold ", format(most_numbers, big.mark = ","), " numbers in all.")
    }
    numbers <- as.double(unlist(lapply(result, as.double), use.names = FALSE))
    c("ok", hexadecimal(numbers), paste(as.integer(sizes), collapse = ","), names(result))
  }

  # Gives a function that puts back what a call may have changed, so that each starts as the first one did.
  keep_state <- function() {
    kinds <- RNGkind()
    folder <- getwd()
    whole_locale <- Sys.getlocale()
    categories <- c("LC_COLLATE", "LC_CTYPE", "LC_MONETARY", "LC_NUMERIC", "LC_TIME")
    if (.Platform$OS.type == "unix") categories <- c(categories, "LC_MESSAGES")
    locales <- vapply(categories, Sys.getlocale, "")
    function() {
      if (!identical(RNGkind(), kinds)) suppressWarnings(do.call(RNGkind, as.list(kinds)))
      if (Sys.getlocale() != whole_locale) suppressWarnings(mapply(Sys.setlocale, categories, locales))
      setwd(folder)
    }
  }

  answer <- function(request) {
    parameters <- parameters_of(request[-(1:2)])
    seed <- as.integer(request[1])
    restore_state()
    set.seed(seed)
    fields_of(globalenv()$simulate(parameters, seed))
  }

  load_packages <- function(packages) {
    lapply(packages, requireNamespace, quietly = TRUE)
    "ok"
  }

  # The input is opened for each request, since a script may close all connections.
  next_request <- function() {
    input <- file("stdin")
    on.exit(close(input))
    unlist(strsplit(readLines(input, n = 1, encoding = "UTF-8"), "\t", fixed = TRUE))
  }

  loaded <- attempt(load(Sys.getenv("DRIVER_SCRIPT")))
  restore_state <- keep_state()
  reply(loaded)
  while (loaded[1] == "ok" && length(request <- next_request()) > 0) {
    is_call <- request[1] != "load"
    reply(if (is_call) attempt(answer(request), as.numeric(request[2])) else attempt(load_packages(request[-1])))
  }
})
