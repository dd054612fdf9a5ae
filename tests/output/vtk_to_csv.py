"""Reads the last frame of a .pvd file with VTK's own reader, and writes its cells as CSV.

The columns are the time, each cell's centre and size, and the arrays' components (`velocity0`).
"""

import sys
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkFiltersCore import vtkCellCenters, vtkPointDataToCellData
from vtkmodules.vtkFiltersVerdict import vtkCellSizeFilter
from vtkmodules.vtkIOXML import vtkXMLUnstructuredGridReader


def convert(collection: Path) -> None:
    frame = ElementTree.parse(collection).findall("Collection/DataSet")[-1]
    reader = vtkXMLUnstructuredGridReader()
    reader.SetFileName(str(collection.parent / frame.attrib["file"]))
    last = reader
    for stage in (vtkPointDataToCellData(), vtkCellSizeFilter(), vtkCellCenters()):
        stage.SetInputConnection(last.GetOutputPort())
        last = stage
    last.Update()
    centres, data = last.GetOutput().GetPoints(), last.GetOutput().GetPointData()
    columns = dict(zip("xyz", vtk_to_numpy(centres.GetData()).T, strict=True))
    for index in range(data.GetNumberOfArrays()):
        name, values = data.GetArrayName(index), vtk_to_numpy(data.GetArray(index))
        parts = {f"{name}{k}": part for k, part in enumerate(values.T)} if values.ndim > 1 else {}
        columns |= parts or {name: values}
    columns["size"] = columns["Length"] + columns["Area"] + columns["Volume"]
    columns["time"] = np.full_like(columns["size"], float(frame.attrib["timestep"]))
    table = np.column_stack(list(columns.values()))
    path = collection.with_suffix(".csv")
    np.savetxt(path, table, fmt="%.17g", delimiter=",", header=",".join(columns), comments="")


for argument in sys.argv[1:]:
    convert(Path(argument))
