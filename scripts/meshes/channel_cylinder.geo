// The channel of Schäfer & Turek (1996), on about 4,000 nodes.   gmsh -2 channel_cylinder.geo
DefineConstant[ edges = 64 ];
Include "circle.geo";

x = 0.2; y = 0.2; size = 1e9;
first = 10; radius = 0.05; Call Ring;
Point(1) = {0, 0, 0};
Point(2) = {2.2, 0, 0};
Point(3) = {2.2, 0.41, 0};
Point(4) = {0, 0.41, 0};
For i In {1:4}
  Line(i) = {i, i % 4 + 1};
EndFor
Curve Loop(1) = {1:4};
Plane Surface(1) = {1, 10};

// The size grows about as the square root of the distance from the cylinder's centre.
Field[1] = MathEval;
Field[1].F = Sprintf("%g * (((x - 0.2)^2 + (y - 0.2)^2) / 0.05^2)^0.29", 0.1 * Pi / edges * 1.001);
Background Field = 1;
Mesh.MeshSizeExtendFromBoundary = 0;

Physical Curve("inlet") = {4};
Physical Curve("outlet") = {2};
Physical Curve("walls") = {1, 3};
Physical Curve("cylinder") = {10:13};
Physical Surface("fluid") = {1};
