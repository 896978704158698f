// cgal FILE theta|yao CONES all|even|odd X Y
// Prints CGAL's graph of the points in a file, as `theta5 graph --ties cgal --first-ray X,Y` does.
// With -DEXACT it uses the exact kernel with roots.
#ifdef EXACT
#include <CGAL/Exact_predicates_exact_constructions_kernel_with_root_of.h>
using Kernel = CGAL::Exact_predicates_exact_constructions_kernel_with_root_of;
#else
#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>
using Kernel = CGAL::Exact_predicates_inexact_constructions_kernel;
#endif
#include <CGAL/Construct_theta_graph_2.h>
#include <CGAL/Construct_yao_graph_2.h>
#include <algorithm>
#include <cstdio>
#include <string>
#include <vector>

using Graph = boost::adjacency_list<boost::vecS, boost::vecS, boost::undirectedS, Kernel::Point_2>;

int main(int count, char **arguments) {
    FILE *file = count == 7 ? std::fopen(arguments[1], "r") : nullptr;
    if (!file) return 2;
    std::vector<Kernel::Point_2> points;
    for (double x, y; std::fscanf(file, "%lf %lf", &x, &y) == 2;) points.emplace_back(x, y);
    Graph graph;
    const std::string family = arguments[2], half = arguments[4];
    const int cones = std::stoi(arguments[3]);
    const auto selected = half == "even" ? CGAL::EVEN_CONES : half == "odd" ? CGAL::ODD_CONES : CGAL::ALL_CONES;
    const Kernel::Direction_2 ray(std::stoi(arguments[5]), std::stoi(arguments[6]));
    if (family == "yao")
        CGAL::Construct_yao_graph_2<Kernel, Graph>(cones, ray, selected)(points.begin(), points.end(), graph);
    else
        CGAL::Construct_theta_graph_2<Kernel, Graph>(cones, ray, selected)(points.begin(), points.end(), graph);

    std::vector<std::pair<size_t, size_t>> edges;
    for (auto edge : boost::make_iterator_range(boost::edges(graph))) {
        size_t p = boost::source(edge, graph) + 1, q = boost::target(edge, graph) + 1;
        edges.emplace_back(std::min(p, q), std::max(p, q));
    }
    std::sort(edges.begin(), edges.end());
    for (auto [p, q] : edges) std::printf("%zu %zu\n", p, q);
}
