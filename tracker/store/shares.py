"""Whether a file is on a network share."""

import re
import subprocess
import sys
from pathlib import Path, PurePath

_NETWORK_SYSTEMS = re.compile(
    r"nfs\d?|cifs|smb\w*|afs|afpfs|ncpfs|9p|v9fs|drvfs|virtiofs|vboxsf|ceph|lustre|gpfs|webdav|davfs"
    r"|fuse\.(sshfs|glusterfs|rclone|gvfsd-fuse|s3fs|vmhgfs-fuse)"
)
_LINUX_MOUNT = re.compile(r"^\S+ (\S+) (\S+) ", re.MULTILINE)
_BSD_MOUNT = re.compile(r" on (.+) \((\w+)[,)]")
_DRIVE_REMOTE = 4


def is_on_network_share(path: Path) -> bool:
    if sys.platform == "win32":
        import ctypes

        return bool(ctypes.windll.kernel32.GetDriveTypeW(path.anchor) == _DRIVE_REMOTE)
    try:
        mounts = linux_mounts(_text_of("/proc/self/mounts")) if sys.platform == "linux" else bsd_mounts(_mount_output())
    except OSError:
        return True  # Not known, so the mode that is safe everywhere.
    return is_network_path(path, mounts)


def _text_of(path: str) -> str:
    return Path(path).read_text(encoding="utf-8", errors="surrogateescape")


def _mount_output() -> str:
    return subprocess.run(["/sbin/mount"], capture_output=True, encoding="utf-8", errors="replace").stdout


def linux_mounts(table: str) -> dict[str, str]:
    """The file system of each mount point."""
    return {point.replace(r"\040", " "): system for point, system in _LINUX_MOUNT.findall(table)}


def bsd_mounts(table: str) -> dict[str, str]:
    return dict(_BSD_MOUNT.findall(table))


def is_network_path(path: PurePath, mounts: dict[str, str]) -> bool:
    nearest = next((mounts[str(folder)] for folder in path.parents if str(folder) in mounts), "")
    return _NETWORK_SYSTEMS.fullmatch(nearest) is not None
