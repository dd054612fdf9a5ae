// Included by the others: four arcs, numbered from `first`, of `radius` about (x, y).
Macro Ring
  Point(first + 4) = {x, y, 0};
  For i In {0:3}
    Point(first + i) = {x + radius * Cos(i * Pi / 2), y + radius * Sin(i * Pi / 2), 0, size};
  EndFor
  For i In {0:3}
    Circle(first + i) = {first + i, first + 4, first + (i + 1) % 4};
  EndFor
  Curve Loop(first) = {first:first + 3};
Return
