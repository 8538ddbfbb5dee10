"""Loads a user's script and answers calls of its simulate. ScriptCall.cs has the protocol."""

import array
import collections
import contextlib
import faulthandler
import importlib.machinery
import importlib.util
import io
import locale
import os
import random
import signal
import struct
import sys
import traceback
from typing import Any, Callable, Dict, Iterator, List, Optional, Set, cast

Simulate = Callable[[Dict[str, Any], int], Any]

# The script's name as a module, which is also this file's.
MODULE = "ensemble_script"

# A spawned process inherits this variable, since it may start in another working folder.
FOLDER = os.environ.setdefault("DRIVER_FOLDER", os.getcwd() + os.sep)
SCRIPT = FOLDER + os.environ["DRIVER_SCRIPT"]
MOST_NUMBERS = int(os.environ["DRIVER_MOST_NUMBERS"])
READERS: Dict[str, Callable[[str], Any]] = {
    "i": int,
    "f": float.fromhex,
    "b": lambda digit: digit == "1",
    "s": lambda digits: bytes.fromhex(digits).decode(),
}

# These go by name, since their packages need not be installed.
MISSING_VALUES = {"NoneType", "NAType", "NaTType", "MaskedConstant"}
MACHINE_FAULTS = {"MemoryError", "OSError", "ImportError", "KeyboardInterrupt", "SubprocessError", "BrokenExecutor"}


class Misuse(Exception):
    """The script ran, and is not what a study needs."""


class Generators:
    """Seeds Python's generator and NumPy's, even if NumPy's is first imported during a call."""

    def __init__(self) -> None:
        self.current = 0
        self.numpy_kind: Any = None

    def keep_kind(self) -> None:
        numpy_random = sys.modules.get("numpy.random")
        if numpy_random is not None and hasattr(numpy_random, "get_bit_generator"):
            self.numpy_kind = numpy_random.get_bit_generator()

    def seed(self, seed: int) -> None:
        self.current = seed
        random.seed(seed)
        numpy_random = sys.modules.get("numpy.random")
        if numpy_random is not None:
            if self.numpy_kind is not None:
                numpy_random.set_bit_generator(self.numpy_kind)
            numpy_random.seed(seed)

    def find_spec(self, name: str, path: Any = None, target: Any = None) -> Any:
        spec: Any = importlib.machinery.PathFinder.find_spec(name, path) if name == "numpy.random" else None
        if spec is not None:
            execute = spec.loader.exec_module

            def execute_and_seed(module: Any) -> None:
                execute(module)
                self.keep_kind()
                module.seed(self.current)

            spec.loader.exec_module = execute_and_seed
        return spec


class Software:
    """Tells the version of Python, and that of each package once it has been imported."""

    def __init__(self) -> None:
        # What a machine loads as Python starts is not the script's doing.
        self.seen: Set[str] = set(sys.modules)
        self.count = 0
        self.untold = ["Python\t" + sys.version.split()[0]]

    def news(self) -> str:
        if len(sys.modules) != self.count:
            names = set(sys.modules) - self.seen
            self.seen |= names
            self.count = len(sys.modules)
            for name in filter(self.is_package, names):
                version = self.version_of(name)
                if version:
                    self.untold.append(f"{name}\t{version}")
        told, self.untold = self.untold, []
        return "\n".join(told)

    @staticmethod
    def is_package(name: str) -> bool:
        if "." in name or name.startswith("_"):
            return False
        file = getattr(sys.modules.get(name), "__dict__", {}).get("__file__")
        if not isinstance(file, str) or file.startswith(FOLDER):
            return False
        return "-packages" in file or not file.startswith(os.path.dirname(os.__file__) + os.sep)

    @staticmethod
    def version_of(name: str) -> Optional[str]:
        version = vars(sys.modules[name]).get("__version__")
        if isinstance(version, str):
            return version
        try:
            return str(importlib.import_module("importlib.metadata").version(name))
        except Exception:
            return None


def load() -> Any:
    loader = importlib.machinery.SourceFileLoader(MODULE, SCRIPT)
    spec: Any = importlib.util.spec_from_file_location(MODULE, SCRIPT, loader=loader)
    module = sys.modules[MODULE] = importlib.util.module_from_spec(spec)
    loader.exec_module(module)
    return module


def load_simulate() -> Simulate:
    # The script's folder comes first, as by hand. This file's stays, for spawned processes to import it from.
    sys.path.append(sys.path[0])
    sys.path[0] = os.path.dirname(SCRIPT)
    sys.argv = [SCRIPT]
    simulate: Any = vars(load()).get("simulate")
    if not callable(simulate):
        raise Misuse("It must define simulate(parameters, seed).")
    return cast(Simulate, simulate)


def load_packages(names: List[str]) -> None:
    for name in names:
        with contextlib.suppress(Exception):
            importlib.import_module(name)


def parameters_of(fields: List[str]) -> Dict[str, Any]:
    parameters = {}
    for name, shape, items in zip(fields[0::3], fields[1::3], fields[2::3]):
        values = [READERS[item[0]](item[1:]) for item in items.split(",") if item]
        parameters[name] = values if shape == "list" else values[0]
    return parameters


def number_of(name: Any, value: Any) -> float:
    if getattr(value, "shape", None) == (1,):
        (value,) = value
    if type(value).__name__ in MISSING_VALUES:
        return float("nan")
    try:
        if not isinstance(value, (str, bytes)) and "complex" not in type(value).__name__:
            return float(value)
    except (TypeError, ValueError):
        pass
    raise Misuse(f"The output '{name}' must be one number or a vector of numbers, not a {type(value).__name__}.")


def length_of(name: Any, value: Any) -> int:
    """-1 for a single number, as which an array of size 1 counts."""
    if isinstance(value, (list, tuple, range, array.array, collections.deque)):
        return len(value)
    shape = tuple(getattr(value, "shape", ()))
    if all(size == 1 for size in shape):
        return -1
    if len(shape) > 1:
        raise Misuse(f"The output '{name}' must be one number or a vector of numbers, not an array of shape {shape}.")
    return int(shape[0])


def fields_of(result: Any) -> List[str]:
    named = result._asdict() if hasattr(result, "_asdict") else result
    if not hasattr(named, "items"):
        raise Misuse(f"simulate must return named numbers, as in a dict, not a {type(result).__name__}.")
    outputs = list(named.items())
    lengths = [length_of(name, value) for name, value in outputs]
    if sum(length for length in lengths if length > 0) > MOST_NUMBERS:
        raise Misuse(f"The vectors of one call may hold {MOST_NUMBERS:,} numbers in all.")
    numbers = [
        number_of(name, item)
        for (name, value), length in zip(outputs, lengths)
        for item in ([value] if length < 0 else value)
    ]
    digits = struct.pack(f"<{len(numbers)}d", *numbers).hex()
    return ["ok", digits, ",".join(map(str, lengths)), *(str(name) for name, _ in outputs)]


def causes_of(error: Optional[BaseException]) -> Iterator[BaseException]:
    seen = set()
    while error is not None and id(error) not in seen:
        seen.add(id(error))
        yield error
        error = error.__cause__ or error.__context__


def status_of(error: BaseException) -> str:
    if isinstance(error, (FileNotFoundError, ModuleNotFoundError)):
        return "missing"
    types = {one.__name__ for cause in causes_of(error) for one in type(cause).__mro__}
    return "fault" if types & MACHINE_FAULTS else "error"


def failure_of(error: BaseException) -> List[str]:
    if isinstance(error, Misuse):
        return ["error", str(error), ""]
    places = [(frame.filename, frame.lineno) for frame in traceback.extract_tb(error.__traceback__)]
    message = str(error)
    if isinstance(error, SyntaxError) and error.filename:
        places.append((error.filename, error.lineno or 1))
        message = error.msg
    own = [f"{file[len(FOLDER):]}, line {line}" for file, line in places if file.startswith(FOLDER)]
    text = f"{type(error).__name__}: {message}" if message else type(error).__name__
    print("".join(traceback.format_exception(type(error), error, error.__traceback__)), file=sys.__stderr__)
    return [status_of(error), text.replace("\0", " "), own[-1] if own else ""]


def main() -> None:
    # Ctrl-C is for the console. A script that caught it would go on to return something else.
    if os.environ.pop("DRIVER_HEARS_CTRL_C") == "yes":
        signal.signal(signal.SIGINT, signal.SIG_IGN)

    # The script gets no hold on the requests, and may do as it likes with the standard streams.
    reply_file = os.environ.pop("DRIVER_REPLY")
    mark = "\1" + os.environ.pop("DRIVER_MARK")
    requests = io.open(os.dup(0), encoding="utf-8")
    marks = os.dup(1)
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    faulthandler.enable(marks)
    generators = Generators()
    sys.meta_path.insert(0, generators)
    software = Software()

    def reply(fields: List[str]) -> None:
        for stream in (sys.stdout, sys.stderr):
            try:
                stream.flush()
            except (AttributeError, ValueError, OSError):
                pass
        with open(reply_file, "wb") as file:
            file.write("".join(field + "\0" for field in [software.news(), *fields]).encode(errors="replace"))
        os.write(marks, mark.encode())

    try:
        generators.seed(0)
        simulate = load_simulate()
    except BaseException as error:
        reply(failure_of(error))
        return
    reply(["ok"])

    # Each call starts as the first one did.
    generators.keep_kind()
    working_folder = os.getcwd()
    own_locale = locale.setlocale(locale.LC_ALL)
    own_process = os.getpid()
    for line in requests:
        if line.startswith("load\t"):
            load_packages(line.split()[1:])
            reply(["ok"])
            continue
        seed, timeout, *parameters = line.rstrip("\n").split("\t")
        if timeout != "0":
            faulthandler.dump_traceback_later(float(timeout), file=marks, exit=True)
        try:
            os.chdir(working_folder)
            if locale.setlocale(locale.LC_ALL) != own_locale:
                locale.setlocale(locale.LC_ALL, own_locale)
            generators.seed(int(seed))
            fields = fields_of(simulate(parameters_of(parameters), int(seed)))
        except BaseException as error:
            fields = failure_of(error)
        if os.getpid() != own_process:
            # A child that the script forked must not answer for its parent.
            os._exit(0)
        faulthandler.cancel_dump_traceback_later()
        reply(fields)


if __name__ == "__main__":
    main()
elif __name__ == MODULE:
    # A process that the script has spawned is importing the script's functions.
    load()
