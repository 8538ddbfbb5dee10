# Loads a user's script and answers calls of its simulate. ScriptCall.cs has the protocol.
module EnsembleDriver

import Random

const SCRIPT = ENV["DRIVER_SCRIPT"]
const REPLY = ENV["DRIVER_REPLY"]
const MARK = "\1" * ENV["DRIVER_MARK"]
const MOST_NUMBERS = parse(Int, ENV["DRIVER_MOST_NUMBERS"])
const FOLDER = joinpath(pwd(), "")
const LC_ALL = Sys.islinux() ? 6 : 0
const MachineFault =
    Union{OutOfMemoryError,SystemError,Base.IOError,InterruptException,ProcessFailedException,InitError}

"The script ran, and is not what a study needs."
struct Misuse <: Exception
    message::String
end

"A study's parameters, which read as `p.rate`, `p[:rate]` or `p[\"rate\"]`."
struct Parameters <: AbstractDict{String,Any}
    named::Dict{String,Any}
end

named(parameters::Parameters) = getfield(parameters, :named)
Base.length(parameters::Parameters) = length(named(parameters))
Base.iterate(parameters::Parameters, state...) = iterate(named(parameters), state...)
Base.get(parameters::Parameters, name, default) = get(named(parameters), string(name), default)
Base.haskey(parameters::Parameters, name) = haskey(named(parameters), string(name))
Base.getproperty(parameters::Parameters, name::Symbol) = parameters[name]

function item_of(item::AbstractString)
    type, text = item[1], item[2:end]
    type == 'i' && return parse(Int64, text)
    type == 'f' && return parse(Float64, text)
    type == 'b' && return text == "1"
    return String(hex2bytes(text))
end

function parameters_of(fields::AbstractVector)
    parameters = Dict{String,Any}()
    for (name, shape, items) in Iterators.partition(fields, 3)
        values = [item_of(item) for item in split(items, ',', keepempty=false)]
        parameters[name] = shape == "list" ? values : values[1]
    end
    return Parameters(parameters)
end

const OneNumber = Union{Real,Missing,Nothing}

function length_of(name, value)
    value isa OneNumber && return -1
    is_vector = value isa Union{AbstractVector,Tuple}
    is_vector && (length(value) > MOST_NUMBERS || all(item -> item isa OneNumber, value)) && return length(value)
    throw(Misuse("The output '$name' must be one number or a vector of numbers, not a $(typeof(value))."))
end

append_numbers!(numbers, items) = foreach(item -> push!(numbers, item isa Real ? item : NaN), items)

function fields_of(result)
    if !(result isa NamedTuple || result isa AbstractDict)
        throw(Misuse("simulate must return named numbers, as in (biomass = 1.5,), not a $(typeof(result))."))
    end
    names, lengths, numbers = String[], Int[], Float64[]
    in_vectors = 0
    for (name, value) in pairs(result)
        push!(names, string(name))
        push!(lengths, length_of(name, value))
        in_vectors += max(lengths[end], 0)
        if in_vectors > MOST_NUMBERS
            limit = replace(string(MOST_NUMBERS), r"\B(?=(\d{3})+$)" => ",")
            throw(Misuse("The vectors of one call may hold $limit numbers in all."))
        end
        append_numbers!(numbers, value isa OneNumber ? (value,) : value)
    end
    return ["ok", bytes2hex(reinterpret(UInt8, htol.(numbers))), join(lengths, ','), names...]
end

function status_of(error, message::String)
    error isa SystemError && error.errnum == Libc.ENOENT && return "missing"
    is_fault = error isa MachineFault || occursin(r"Package \S+ .*not |could not load|is not a file", message)
    return is_fault ? "fault" : "error"
end

"The version of Julia and that of each package, if they are not yet in `told`."
function new_software(told::Set{Module})
    lines = isempty(told) ? ["Julia\t$VERSION"] : String[]
    for package in Base.loaded_modules_array()
        package in told && continue
        push!(told, package)
        path = pathof(package)
        version = path === nothing || startswith(path, Sys.STDLIB) || VERSION < v"1.9" ? nothing : pkgversion(package)
        version === nothing || push!(lines, "$(nameof(package))\t$version")
    end
    return join(lines, '\n')
end

current_locale() = unsafe_string(ccall(:setlocale, Cstring, (Cint, Ptr{Cvoid}), LC_ALL, C_NULL))

function failure_of(error, trace)
    error isa Misuse && return ["error", error.message, ""]
    places = [(string(frame.file), frame.line) for frame in stacktrace(trace)]
    while error isa LoadError
        push!(places, (error.file, error.line))
        error = error.error
    end
    own = ["$(relpath(file, FOLDER)), line $line" for (file, line) in places if startswith(file, FOLDER)]
    message = replace(Base.invokelatest(sprint, showerror, error), '\0' => ' ')
    println(stderr, message)
    return [status_of(error, message), message, isempty(own) ? "" : own[1]]
end

function attempt(work)
    try
        return work()
    catch error
        return failure_of(error, catch_backtrace())
    end
end

function load()
    Random.seed!(0)
    Base.include(Main, abspath(SCRIPT))
    Base.invokelatest(isdefined, Main, :simulate) || throw(Misuse("It must define simulate(parameters, seed)."))
    return ["ok"]
end

"One that the project doesn't list is loaded by the package that needs it, if at all."
function load_packages(names::AbstractVector)
    for name in names
        package = Base.identify_package(String(name))
        package === nothing || Base.require(package)
    end
    return ["ok"]
end

"Each call starts in the folder and the locale that the first one did."
function answer(request::AbstractVector, folder::String, locale::String)
    request[1] == "load" && return load_packages(request[2:end])
    cd(folder)
    current_locale() == locale || ccall(:setlocale, Cstring, (Cint, Cstring), LC_ALL, locale)
    seed = parse(Int, request[1])
    parameters = parameters_of(request[3:end])
    Random.seed!(seed)
    return fields_of(Main.simulate(parameters, seed))
end

function main()
    requests, marks = stdin, stdout
    told = Set{Module}()

    function reply(fields)
        write(REPLY, join([new_software(told); fields], '\0') * '\0')
        Libc.flush_cstdio()
        flush(stderr)
        write(marks, MARK)
        flush(marks)
    end

    loaded = attempt(load)
    reply(loaded)
    loaded[1] == "ok" || return
    folder, locale = pwd(), current_locale()
    for line in eachline(requests)
        reply(attempt(() -> Base.invokelatest(answer, split(line, '\t'), folder, locale)))
    end
end

end

EnsembleDriver.main()
