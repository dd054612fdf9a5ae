// The channel of channel.lua: gmsh -2 channel.geo
Point(1) = {0, 0, 0, 1 / 14};
Point(2) = {1 / 3, 0, 0, 1 / 14};
Point(3) = {1 / 3, 1, 0, 1 / 14};
Point(4) = {0, 1, 0, 1 / 14};
Line(1) = {1, 2};
Line(2) = {2, 3};
Line(3) = {3, 4};
Line(4) = {4, 1};
Curve Loop(1) = {1, 2, 3, 4};
Plane Surface(1) = {1};
Physical Curve("ymin") = {1};
Physical Curve("xmax") = {2};
Physical Curve("ymax") = {3};
Physical Curve("xmin") = {4};
Physical Surface("fluid") = {1};
