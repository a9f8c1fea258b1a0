"""The part of isdcu that an exec: policy needs. The program puts it on the policy's PYTHONPATH.

That would hide the whole package where it is installed, so this module then gives way to it.
"""

import os
import sys
from importlib.machinery import EXTENSION_SUFFIXES, PathFinder
from importlib.util import module_from_spec

__all__ = ["Arrival", "Machine", "Policy", "serve"]


def _load_the_whole_package() -> bool:
    for folder in sys.path:
        if os.path.exists(os.path.join(folder, __name__, "_core" + EXTENSION_SUFFIXES[0])):
            spec = PathFinder.find_spec(__name__, [folder])
            if spec and spec.loader:
                sys.modules[__name__] = module_from_spec(spec)
                spec.loader.exec_module(sys.modules[__name__])
                return True
    return False


if not _load_the_whole_package():
    from .policy import Arrival, Machine, Policy, serve
