// A cylinder of diameter 0.1 in a circle `ratio` times as wide. Triangles grow with the radius.
//   gmsh -2 confined_cylinder.geo
//   gmsh -2 confined_cylinder.geo -setnumber ratio 160 -o wide.msh
DefineConstant[ ratio = 10, edges = 80 ];
Include "circle.geo";

x = 0; y = 0; size = 1e9;
first = 10; radius = 0.05; Call Ring;
first = 20; radius = 0.05 * ratio; Call Ring;
Plane Surface(1) = {20, 10};

Field[1] = MathEval;
Field[1].F = Sprintf("%g * sqrt(x * x + y * y)", 2 * Pi / edges * 1.001);
Background Field = 1;
Mesh.MeshSizeExtendFromBoundary = 0;

Physical Curve("cylinder") = {10:13};
Physical Curve("outer") = {20:23};
Physical Surface("fluid") = {1};
