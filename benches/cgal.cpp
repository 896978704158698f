// Prints CGAL's theta-5 graph of the points in a file, as `theta5 graph --ties cgal` does.
// With -DEXACT it uses the exact kernel with roots.
#ifdef EXACT
#include <CGAL/Exact_predicates_exact_constructions_kernel_with_root_of.h>
using Kernel = CGAL::Exact_predicates_exact_constructions_kernel_with_root_of;
#else
#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>
using Kernel = CGAL::Exact_predicates_inexact_constructions_kernel;
#endif
#include <CGAL/Construct_theta_graph_2.h>
#include <algorithm>
#include <cstdio>
#include <vector>

using Graph = boost::adjacency_list<boost::vecS, boost::vecS, boost::undirectedS, Kernel::Point_2>;

int main(int count, char **arguments) {
    FILE *file = count == 2 ? std::fopen(arguments[1], "r") : nullptr;
    if (!file) return 2;
    std::vector<Kernel::Point_2> points;
    for (double x, y; std::fscanf(file, "%lf %lf", &x, &y) == 2;) points.emplace_back(x, y);
    Graph graph;
    CGAL::Construct_theta_graph_2<Kernel, Graph>(5, Kernel::Direction_2(0, -1))(points.begin(), points.end(), graph);
    std::vector<std::pair<size_t, size_t>> edges;
    for (auto edge : boost::make_iterator_range(boost::edges(graph))) {
        size_t p = boost::source(edge, graph) + 1, q = boost::target(edge, graph) + 1;
        edges.emplace_back(std::min(p, q), std::max(p, q));
    }
    std::sort(edges.begin(), edges.end());
    for (auto [p, q] : edges) std::printf("%zu %zu\n", p, q);
}
