import os
from typing import TYPE_CHECKING, Any, Callable, Union

if TYPE_CHECKING:
    import pandas
    import xarray

Path = Union[str, "os.PathLike[str]"]
#: A file, or what one would hold. A GeoDataFrame is a DataFrame.
Data = Union[Path, "pandas.DataFrame", "xarray.DataArray", "xarray.Dataset", dict[str, Any]]
#: Text as the shell takes it, a number, data, a rule, or a list or dict of these.
Value = Any
Progress = Union[bool, Callable[[str, int, int], object]]
