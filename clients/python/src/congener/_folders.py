"""A batch as it lies on disk: a folder with sheets and runs, or a workbook with the runs beside it."""

import io
import zipfile
from pathlib import Path

_SHEET_NAMES = frozenset(
    "sequence injections последовательность вводы инжекции solutions solution растворы раствор "
    "retention retentions retentiontimes удерживание временаудерживания времяудерживания "
    "factors responsefactors коэффициенты факторы градуировочныекоэффициенты batch партия серия".split()
)
_TEXTS, _WORKBOOKS = (".csv", ".tsv", ".txt"), (".xlsx", ".xlsm", ".xls")
_SYSTEM_LITTER = ("thumbs.db", "desktop.ini", ".ds_store")
_LARGEST_BYTES = 64 << 20


def locate(path: Path) -> tuple[Path, list[Path]]:
    """The folder that the runs are in, and the files that may hold sheets."""
    if path.is_dir():
        return path, sorted(file for file in path.iterdir() if file.is_file() and _may_hold_sheet(file))
    if path.is_file() and path.suffix.lower() in _WORKBOOKS:
        return path.parent, [path]
    raise FileNotFoundError(f"'{path}' is neither a batch's folder nor a workbook.")


def load(path: Path) -> bytes:
    """A file's bytes, or a folder such as Agilent's .D as a zip that is the same for the same content."""
    files = sorted(file for file in path.rglob("*") if _belongs_to_run(file)) if path.is_dir() else [path]
    if sum(file.stat().st_size for file in files) > _LARGEST_BYTES:
        raise OSError(f"'{path.name}' is larger than the limit of {_LARGEST_BYTES >> 20} MiB.")
    if not path.is_dir():
        return path.read_bytes()
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        for file in files:
            member = zipfile.ZipInfo(file.relative_to(path).as_posix(), (2000, 1, 1, 0, 0, 0))
            member.create_system = 0
            archive.writestr(member, file.read_bytes())
    return packed.getvalue()


def _belongs_to_run(file: Path) -> bool:
    # A link can lead out of the folder, and what a file manager leaves would give the same run another hash.
    return file.is_file() and not file.is_symlink() and file.name.lower() not in _SYSTEM_LITTER


def _may_hold_sheet(file: Path) -> bool:
    name = Path(file.name.lower())
    if file.name.startswith((".", "~$")) or name.suffix not in _TEXTS + _WORKBOOKS:
        return False
    # Windows hides extensions, so "sequence.csv.txt" counts too.
    stem = Path(name.stem).stem if Path(name.stem).suffix in _TEXTS else name.stem
    return name.suffix in _WORKBOOKS or "".join(filter(str.isalnum, stem)) in _SHEET_NAMES
