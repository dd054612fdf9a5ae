"""Compares the velocity of an adaptive run with that of a uniform one, from their VTK files."""

import math
from dataclasses import dataclass

import numpy as np
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkIOXML import vtkXMLUnstructuredGridReader

from runner import Array, Run, RunError


@dataclass(frozen=True)
class Leaves:
    """The square cells of a 2D run."""

    centre: Array
    edge: Array
    velocity: Array


def read_leaves(run: Run) -> Leaves:
    reader = vtkXMLUnstructuredGridReader()
    reader.SetFileName(str(run.last("fields_*.vtu")))
    reader.Update()
    grid = reader.GetOutput()
    points = vtk_to_numpy(grid.GetPoints().GetData())[:, :2]
    corners = points[vtk_to_numpy(grid.GetCells().GetConnectivityArray()).reshape(-1, 4)]
    velocity = vtk_to_numpy(grid.GetCellData().GetArray("velocity"))[:, :2].copy()
    return Leaves(corners.mean(axis=1), np.ptp(corners[:, :, 0], axis=1), velocity)


def velocity_difference(adaptive: Run, uniform: Run) -> float:
    """The relative L2 difference, weighted by area, at the centres of the adaptive run's cells."""
    if not math.isclose(adaptive.summary["time"], uniform.summary["time"]):
        raise RunError(f"{adaptive.command} and {uniform.command} end at different times")
    leaves, fine = read_leaves(adaptive), read_leaves(uniform)
    first, cell = fine.centre.min(axis=0), fine.edge[0]
    index = np.rint((fine.centre - first) / cell).astype(int)
    table = np.zeros((*index.max(axis=0) + 1, 2))
    table[index[:, 0], index[:, 1]] = fine.velocity
    # A centre lies on a fine centre, or midway between four.
    place = (leaves.centre - first) / cell
    sides = [np.rint(place + shift).astype(int) for shift in (-0.25, 0.25)]
    expected = np.mean([table[x[:, 0], y[:, 1]] for x in sides for y in sides], axis=0)
    area = leaves.edge[:, None] ** 2
    difference = np.sum(area * (leaves.velocity - expected) ** 2)
    return float(np.sqrt(difference / np.sum(area * expected**2)))
