// A cylinder of diameter 1 in a wide stream, with a finer wake.   gmsh -2 open_cylinder.geo
Include "circle.geo";

x = 0; y = 0; size = 1e9;
first = 10; radius = 0.5; Call Ring;
Point(1) = {-12, -12, 0};
Point(2) = {24, -12, 0};
Point(3) = {24, 12, 0};
Point(4) = {-12, 12, 0};
For i In {1:4}
  Line(i) = {i, i % 4 + 1};
EndFor
Curve Loop(1) = {1:4};
Plane Surface(1) = {1, 10};

Field[1] = MathEval;
Field[1].F = "min(0.13 * sqrt(x * x + y * y), 0.2 + 0.018 * x + 0.012 * y * y + max(-x, 0))";
Background Field = 1;
Mesh.MeshSizeExtendFromBoundary = 0;

Physical Curve("inlet") = {1, 3, 4};
Physical Curve("outlet") = {2};
Physical Curve("wall") = {10:13};
Physical Surface("fluid") = {1};
