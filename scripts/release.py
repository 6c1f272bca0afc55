#!/usr/bin/env python3
"""Builds loadbay for this system, and makes a release archive and, on Debian, a package."""

import argparse
import email.utils
import gzip
import json
import os
import shutil
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parent.parent
PACKAGING = ROOT / "packaging"
PROGRAM_NAME = "loadbay.exe" if os.name == "nt" else "loadbay"

# What a user gets beside the program: the manual, the files that it names, and the licences.
DOCUMENTS = [
    "README.md",
    "CONTRIBUTING.md",
    "docs",
    "examples",
    "scenes",
    "LICENSE-APACHE",
    "LICENSE-MIT",
]
# For each shell, the name of its completions and the folder in which Debian keeps them.
COMPLETIONS = {
    "bash": ("loadbay", "bash-completion/completions"),
    "zsh": ("_loadbay", "zsh/vendor-completions"),
    "fish": ("loadbay.fish", "fish/vendor_completions.d"),
}
LICENCE_FILE_PREFIXES = ("licen", "copying", "copyright", "notice", "unlicense", "ofl", "ufl")

# The window loads these when it opens, so the linker's list does not have them.
WINDOW_LIBRARIES = [
    "libvulkan1",
    "libx11-6",
    "libx11-xcb1",
    "libxcursor1",
    "libxi6",
    "libxkbcommon-x11-0",
]
RECOMMENDED_PACKAGES = ["mesa-vulkan-drivers | vulkan-icd", "libwayland-client0", "ffmpeg"]
SUGGESTED_PACKAGES = ["fonts-noto-core", "fonts-noto-cjk"]
DESCRIPTION = """\
3D load planner for trucks, containers and warehouses
 loadbay plans how a cargo list is loaded and secured, shows the loading in 3D,
 and simulates hard braking and the forklifts of a warehouse. It writes load
 sheets, web pages for the crew's phones, and films."""


@dataclass
class Build:
    """The built program, and what is known of it."""

    program: Path
    version: str
    target: str
    third_party_licences: str


def output_of(*command: str | Path, folder: Path = ROOT) -> str:
    """Runs a command, and ends the script if it fails."""
    result = subprocess.run(command, cwd=folder, stdout=subprocess.PIPE, encoding="utf-8")
    if result.returncode != 0:
        sys.exit(f"error: `{' '.join(map(str, command))}` failed")
    return result.stdout


def build(program: Path | None) -> Build:
    """Builds the program, unless one is given."""
    target = output_of("rustc", "--print", "host-tuple").strip()
    options = ["--format-version=1", "--locked", f"--filter-platform={target}"]
    metadata = json.loads(output_of("cargo", "metadata", *options))
    if program is None:
        output_of("cargo", "build", "--release", "--locked")
        program = Path(metadata["target_directory"], "release", PROGRAM_NAME)
    _, version = output_of(program, "--version").split()
    return Build(program, version, target, third_party_licences(metadata["packages"]))


def licence_texts(folder: Path) -> list[str]:
    """A crate's licences are at its top, or beside the fonts that it embeds."""
    files = [*folder.iterdir(), *folder.glob("fonts/*.txt")]
    return [
        file.read_text(encoding="utf-8", errors="replace").strip()
        for file in sorted(files)
        if file.is_file()
        and (file.name.lower().startswith(LICENCE_FILE_PREFIXES) or file.parent.name == "fonts")
    ]


def third_party_licences(packages: list[dict[str, Any]]) -> str:
    """Each different licence text once, under the crates that carry it."""
    inter_licence = (ROOT / "assets/fonts/OFL.txt").read_text(encoding="utf-8")
    users_by_text = {inter_licence: ["the Inter typeface"]}
    for package in packages:
        if package["name"] == "loadbay":
            continue
        texts = licence_texts(Path(package["manifest_path"]).parent)
        for text in texts or [f"Licensed under {package['license']}."]:
            users_by_text.setdefault(text, []).append(f"{package['name']} {package['version']}")
    sections = [
        f"{'=' * 80}\n{', '.join(users)}\n\n{text}\n" for text, users in users_by_text.items()
    ]
    return "loadbay is built with the following works.\n\n" + "\n".join(sections)


def write(path: Path, contents: str | bytes) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(contents.encode() if isinstance(contents, str) else contents)


def write_compressed(path: Path, contents: bytes) -> None:
    write(path, gzip.compress(contents, mtime=0))


def install_program(built: Build, folder: Path) -> None:
    program = folder / PROGRAM_NAME
    write(program, built.program.read_bytes())
    program.chmod(0o755)


def install_documents(built: Build, folder: Path) -> None:
    for name in DOCUMENTS:
        source = ROOT / name
        for file in source.rglob("*") if source.is_dir() else [source]:
            if file.is_file():
                write(folder / file.relative_to(ROOT), file.read_bytes())
    write(folder / "THIRD-PARTY-LICENSES.txt", built.third_party_licences)


def install_desktop_files(built: Build, share: Path) -> None:
    """The menu entry, the icon, the man page and the completions."""
    write(share / "applications/loadbay.desktop", (PACKAGING / "loadbay.desktop").read_bytes())
    write(
        share / "icons/hicolor/scalable/apps/loadbay.svg", (PACKAGING / "loadbay.svg").read_bytes()
    )
    write_compressed(share / "man/man1/loadbay.1.gz", (PACKAGING / "loadbay.1").read_bytes())
    for shell, (name, folder) in COMPLETIONS.items():
        write(share / folder / name, output_of(built.program, "completions", shell))


def make_archive(built: Build, scratch: Path, destination: Path) -> Path:
    name = f"loadbay-{built.version}-{built.target}"
    install_program(built, scratch / name)
    install_documents(built, scratch / name)
    if os.name != "nt":
        install_desktop_files(built, scratch / name / "share")
    kind = "zip" if os.name == "nt" else "gztar"
    return Path(shutil.make_archive(str(destination / name), kind, scratch, name))


def linked_packages(root: Path, scratch: Path) -> str:
    """The packages of the libraries that the program is linked with, and their least versions."""
    # dpkg-shlibdeps expects the folders of a Debian source package.
    write(scratch / "debian/control", "")
    (root / "DEBIAN").mkdir()
    line = output_of("dpkg-shlibdeps", "-O", root / "usr/bin/loadbay", folder=scratch)
    return line.strip().removeprefix("shlibs:Depends=")


def maintainer() -> str:
    """Whoever makes the package, named as Debian's own tools expect."""
    name = os.environ.get("DEBFULLNAME", "loadbay maintainers")
    address = os.environ.get("DEBEMAIL", "nobody@loadbay.invalid")
    return f"{name} <{address}>"


def write_debian_documents(built: Build, folder: Path) -> None:
    """The two that every Debian package has."""
    notice = (
        "loadbay is under the MIT licence below or, as you choose, under the Apache licence in\n"
        "/usr/share/common-licenses/Apache-2.0.\n"
        "THIRD-PARTY-LICENSES.txt has the licences of its parts.\n\n"
    )
    write(folder / "copyright", notice + (ROOT / "LICENSE-MIT").read_text(encoding="utf-8"))
    changelog = (
        f"loadbay ({built.version}) unstable; urgency=medium\n\n"
        f"  * Release {built.version}.\n\n"
        f" -- {maintainer()}  {email.utils.formatdate(localtime=True)}\n"
    )
    write_compressed(folder / "changelog.gz", changelog.encode())


def make_debian_package(built: Build, scratch: Path, destination: Path) -> Path:
    root = scratch / "package"
    install_program(built, root / "usr/bin")
    install_desktop_files(built, root / "usr/share")
    install_documents(built, root / "usr/share/doc/loadbay")
    write_debian_documents(built, root / "usr/share/doc/loadbay")

    architecture = output_of("dpkg", "--print-architecture").strip()
    control = {
        "Package": "loadbay",
        "Version": built.version,
        "Architecture": architecture,
        "Maintainer": maintainer(),
        "Installed-Size": sum(path.stat().st_size for path in root.rglob("*")) // 1024,
        "Depends": ", ".join([linked_packages(root, scratch), *WINDOW_LIBRARIES]),
        "Recommends": ", ".join(RECOMMENDED_PACKAGES),
        "Suggests": ", ".join(SUGGESTED_PACKAGES),
        "Section": "misc",
        "Priority": "optional",
        "Description": DESCRIPTION,
    }
    write(root / "DEBIAN/control", "".join(f"{name}: {value}\n" for name, value in control.items()))
    package = destination / f"loadbay_{built.version}_{architecture}.deb"
    output_of("dpkg-deb", "--root-owner-group", "--build", root, package)
    return package


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--into", type=Path, default=ROOT / "dist", help="the folder to write to")
    parser.add_argument("--program", type=Path, help="pack this program, and build none")
    arguments = parser.parse_args()
    destination = arguments.into.resolve()
    destination.mkdir(parents=True, exist_ok=True)
    # Whatever the maker's own setting, every user may read what is installed.
    os.umask(0o022)

    built = build(arguments.program and arguments.program.resolve())
    with tempfile.TemporaryDirectory() as scratch:
        print(make_archive(built, Path(scratch), destination))
        if shutil.which("dpkg-shlibdeps"):
            print(make_debian_package(built, Path(scratch), destination))
        elif sys.platform == "linux":
            print("note: no .deb is made, since dpkg-dev is not installed", file=sys.stderr)


if __name__ == "__main__":
    main()
