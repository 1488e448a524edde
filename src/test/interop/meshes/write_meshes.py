"""Has VTK, meshio and Gmsh each save meshes in all their ways, into the folder that is given.

A file's name starts with its shape. Its field "heat" is x + 2y + 4z at every point.

The tests read these files from src/test/resources/tool-meshes.tar.gz, since the tools take long to install. To renew it,
install Debian's python3-vtk9, python3-meshio and python3-gmsh, run this on an empty folder, and pack the files with tar.
"""
import itertools
import os
import sys

import gmsh
import meshio
import numpy
from vtkmodules import vtkCommonCore, vtkCommonDataModel, vtkFiltersCore, vtkFiltersGeneral, vtkFiltersSources
from vtkmodules import vtkIOGeometry, vtkIOXML
from vtkmodules.util import numpy_support

os.chdir(sys.argv[1])
WEIGHTS = numpy.array([1, 2, 4])


def with_heat(data):
    points = numpy.array([data.GetPoint(i) for i in range(data.GetNumberOfPoints())])
    for name, values in ("wind", points.astype("f4")), ("heat", points @ WEIGHTS):
        array = numpy_support.numpy_to_vtk(values, deep=True)
        array.SetName(name)
        data.GetPointData().AddArray(array)
    names = vtkCommonCore.vtkStringArray()
    names.SetName("label")
    names.SetNumberOfValues(len(points))
    data.GetPointData().AddArray(names)
    return data


def output(algorithm, data=None):
    if data is not None:
        algorithm.SetInputData(data)
    algorithm.Update()
    return algorithm.GetOutput()


def by_vtk():
    image = vtkCommonDataModel.vtkImageData()
    image.SetExtent(2, 6, -1, 2, 0, 2)
    image.SetOrigin(1, 2, 3)
    image.SetSpacing(0.5, 2, 1)
    image.SetDirectionMatrix(0, -1, 0, 1, 0, 0, 0, 0, 1)
    lines = vtkCommonDataModel.vtkRectilinearGrid()
    lines.SetDimensions(3, 4, 2)
    for put, ticks in (lines.SetXCoordinates, [0, 1, 5]), (lines.SetYCoordinates, [1, 2, 4, 8]), (lines.SetZCoordinates, [0, 3]):
        put(numpy_support.numpy_to_vtk(numpy.array(ticks, "f8"), deep=True))
    bent = output(vtkFiltersGeneral.vtkRectilinearGridToPointSet(), lines)
    sphere = output(vtkFiltersSources.vtkSphereSource())
    sets = [
        ("ball", "vti", vtkIOXML.vtkXMLImageDataWriter, image),
        ("ball", "vtr", vtkIOXML.vtkXMLRectilinearGridWriter, lines),
        ("ball", "vts", vtkIOXML.vtkXMLStructuredGridWriter, bent),
        ("ball", "vtu", vtkIOXML.vtkXMLUnstructuredGridWriter, output(vtkFiltersCore.vtkAppendFilter(), bent)),
        ("sphere", "vtp", vtkIOXML.vtkXMLPolyDataWriter, sphere),
        ("sphere-strips", "vtp", vtkIOXML.vtkXMLPolyDataWriter, output(vtkFiltersCore.vtkStripper(), sphere)),
    ]
    for shape, extension, make_writer, data in sets:
        with_heat(data)
        for mode, zlib, wide in itertools.product(["ascii", "inline", "raw", "base64"], [0, 1], [0, 1]):
            writer = make_writer()
            writer.SetDataMode({"ascii": 0, "inline": 1}.get(mode, 2))
            writer.SetEncodeAppendedData(mode == "base64")
            writer.SetCompressorType(zlib)
            writer.SetBlockSize(96)
            writer.SetHeaderType(64 if wide else 32)
            writer.SetByteOrder(wide)
            writer.SetFileName(f"{shape}-vtk-{mode}-{zlib}{wide}.{extension}")
            writer.SetInputData(data)
            writer.Write()
    for file_type in 1, 2:
        writer = vtkIOGeometry.vtkSTLWriter()
        writer.SetFileType(file_type)
        writer.SetFileName(f"sphere-vtk-{file_type}.stl")
        writer.SetInputData(sphere)
        writer.Write()


def save_gmsh(name):
    tags, points, _ = gmsh.model.mesh.getNodes()
    view = gmsh.view.add("heat")
    heat = points.reshape(-1, 3) @ WEIGHTS
    gmsh.view.addModelData(view, 0, gmsh.model.getCurrent(), "NodeData", tags, heat.reshape(-1, 1))
    for version, binary in itertools.product([2.2, 4.1], [0, 1]):
        gmsh.option.setNumber("Mesh.MshFileVersion", version)
        gmsh.option.setNumber("Mesh.Binary", binary)
        gmsh.view.write(view, f"{name}-gmsh-{version}-{binary}.msh")
    gmsh.view.remove(view)


def by_gmsh():
    gmsh.initialize()
    gmsh.option.setNumber("General.Terminal", 0)
    gmsh.option.setNumber("Mesh.MeshSizeMin", 0.6)
    gmsh.model.occ.addSphere(0, 0, 0, 1)
    gmsh.model.occ.addPoint(5, 5, 5)
    gmsh.model.occ.synchronize()
    gmsh.model.mesh.generate(2)
    for binary in 0, 1:
        gmsh.option.setNumber("Mesh.Binary", binary)
        gmsh.write(f"sphere-gmsh-{binary}.stl")
    gmsh.model.mesh.generate(3)
    gmsh.option.setNumber("Mesh.SaveParametric", 1)
    save_gmsh("ball")
    gmsh.option.setNumber("Mesh.SaveParametric", 0)
    gmsh.model.mesh.setOrder(2)
    save_gmsh("ball-curved")
    gmsh.clear()
    gmsh.model.occ.addBox(0, 0, 0, 1, 1, 1)
    gmsh.model.occ.synchronize()
    gmsh.model.mesh.setTransfiniteAutomatic()
    gmsh.model.mesh.generate(3)
    save_gmsh("ball-bricks")
    gmsh.finalize()


def by_meshio():
    for shape, source in ("ball", "ball-bricks-gmsh-2.2-0.msh"), ("sphere", "sphere-vtk-1.stl"):
        mesh = meshio.read(source)
        cells = [block for block in mesh.cells if block.type in ("hexahedron", "quad", "triangle")]
        heat = {"heat": mesh.points.astype("f8") @ WEIGHTS}
        mixed = meshio.Mesh(mesh.points.astype("f8"), cells, heat)
        plain = meshio.Mesh(mesh.points.astype("f8"), cells[-1:], heat)
        for binary in False, True:
            for compression in None, "zlib":
                meshio.vtu.write(f"{shape}-meshio-{binary}-{compression}.vtu", mixed, binary, compression)
            for version in "2.2", "4.1":
                meshio.gmsh.write(f"{shape}-meshio-{version}-{binary}.msh", plain, version, binary)
            if shape == "sphere":
                meshio.stl.write(f"sphere-meshio-{binary}.stl", plain, binary)


by_vtk()
by_gmsh()
by_meshio()
