// Times CGAL's exact sweep on segments that are already in memory.
// Reads lines "x1 y1 x2 y2" of integers; prints the number of crossing points and the CPU seconds.
#include <CGAL/Exact_predicates_exact_constructions_kernel.h>
#include <CGAL/Surface_sweep_2_algorithms.h>

#include <ctime>
#include <iostream>
#include <vector>

using Kernel = CGAL::Exact_predicates_exact_constructions_kernel;

int main() {
  std::vector<Kernel::Segment_2> segments;
  for (int a, b, c, d; std::cin >> a >> b >> c >> d;)
    segments.emplace_back(Kernel::Point_2(a, b), Kernel::Point_2(c, d));
  std::vector<Kernel::Point_2> points;
  const std::clock_t start = std::clock();
  CGAL::compute_intersection_points(segments.begin(), segments.end(), std::back_inserter(points));
  std::cout << points.size() << ' ' << double(std::clock() - start) / CLOCKS_PER_SEC << '\n';
}
