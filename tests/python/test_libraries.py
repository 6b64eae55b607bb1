"""Where the build gets its libraries: from the system, a download or a folder."""

import hashlib
import shutil
from pathlib import Path

import pytest

from support import ROOT, cmake


@pytest.fixture
def archive():
    Path("toy-1").mkdir()
    Path("toy-1/toy.h").write_text("the header")
    Path("site").mkdir()
    return Path(shutil.make_archive("site/toy-1", "gztar", base_dir="toy-1")).resolve()


def fetch(url, checksum, *options):
    """Configures a project that asks for the source of a library `toy`, and has its header said."""
    Path("CMakeLists.txt").write_text(f"""cmake_minimum_required(VERSION 3.22)
        project(trial NONE)
        include("{ROOT}/cmake/sources.cmake")
        hubfront_pin(toy toy-1.tar.gz "{url}" {checksum})
        hubfront_source(toy source)
        file(READ "${{source}}/toy.h" header)
        message("${{header}}")""")
    return cmake("-S", ".", "-B", "build", "-G", "Ninja", *options)


def is_fetched(*arguments):
    status, said = fetch(*arguments)
    return status == 0 and "the header" in said


def from_folder(name):
    return f"-DHUBFRONT_SOURCES={Path(name).resolve()}"


def checksum_of(file):
    return hashlib.sha256(file.read_bytes()).hexdigest()


def test_a_source_is_downloaded_once(archive):
    pin = archive.as_uri(), checksum_of(archive)
    assert is_fetched(*pin)
    archive.unlink()
    assert is_fetched(*pin)


@pytest.mark.parametrize("folder", ["", "site"], ids=["download", "folder"])
def test_another_archive_than_the_pinned_one_is_not_used(archive, folder):
    status, said = fetch(archive.as_uri(), "0" * 64, *([from_folder(folder)] if folder else []))
    assert status == 1 and "does not match expected value" in said and checksum_of(archive) in said
    assert list(Path().glob("build/**/toy.h")) == []


def test_a_failed_download_names_the_way_round_it(archive):
    status, said = fetch(archive.with_name("gone.tar.gz").as_uri(), checksum_of(archive))
    assert status == 1 and "fetching toy" in said and "HUBFRONT_SOURCES" in said


def test_a_folder_has_the_archive_or_the_source_and_nothing_is_downloaded(archive):
    pin = archive.with_name("gone.tar.gz").as_uri(), checksum_of(archive)
    assert is_fetched(*pin, from_folder("site"))
    Path("offline").mkdir()
    status, said = fetch(*pin, from_folder("offline"))
    assert status == 1 and "has neither toy-1.tar.gz nor a folder toy" in said
    Path("toy-1").rename("offline/toy")
    assert is_fetched(*pin, from_folder("offline"))


@pytest.mark.parametrize(("version", "is_taken"), [("2.4.9", False), ("2.5.0", True), ("2.11.0", True)])
def test_a_library_of_the_system_is_taken_if_it_is_new_enough(version, is_taken):
    """The other libraries are empty folders, which is enough to configure with."""
    parts = dict(zip(("MAJOR", "MINOR", "PATCH"), version.split("."), strict=True))
    files = {"system/include/utf8proc.h": "".join(f"#define UTF8PROC_VERSION_{k} {v}\n" for k, v in parts.items())}
    files |= dict.fromkeys(
        [
            "system/lib/libutf8proc.so",
            "offline/utf8proc/utf8proc.c",
            "offline/fmt/x",
            "offline/json/x",
            "offline/nanoflann/x",
            "offline/random123/x",
        ],
        "",
    )
    files |= {
        f"offline/highway/hwy/{name}.cc": ""
        for name in ("abort", "aligned_allocator", "per_target", "print", "targets")
    }
    files["offline/simdjson/singleheader/simdjson.cpp"] = ""
    files["system/lib/cmake/hwy/hwy-config.cmake"] = 'message(FATAL_ERROR "an old Highway was taken")'
    files["system/lib/cmake/hwy/hwy-config-version.cmake"] = "set(PACKAGE_VERSION 0.16.0)"
    for name, text in files.items():
        Path(name).parent.mkdir(parents=True, exist_ok=True)
        Path(name).write_text(text)
    only_there = [f"-DCMAKE_FIND_ROOT_PATH_MODE_{kind}=ONLY" for kind in ("PACKAGE", "INCLUDE")]
    where = [f"-DCMAKE_{path}_PATH={Path('system').resolve()}" for path in ("PREFIX", "FIND_ROOT")]
    options = [
        f"-DHUBFRONT_SOURCES={Path('offline').resolve()}",
        "-DHUBFRONT_CUDA=OFF",
        "-DHUBFRONT_PROGRAM=OFF",
        *where,
        *only_there,
    ]
    status, said = cmake("-S", ROOT, "-B", "build", "-G", "Ninja", *options)
    assert status == 0 and "building highway from" in said, said
    assert (f"using the system's utf8proc {version}" if is_taken else "building utf8proc from") in said
