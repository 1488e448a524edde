// Times GUDHI from simplices to persistence pairs over Z/2. Usage: gudhi_pairs WORKLOAD.bin REPEATS
#include <iostream>  // GUDHI 3.7 uses it without including it.

#include <gudhi/Persistent_cohomology.h>
#include <gudhi/Simplex_tree.h>

#include <algorithm>
#include <chrono>
#include <cstdint>
#include <cstdio>
#include <fstream>
#include <limits>
#include <string>
#include <vector>

// GUDHI's quickest options, with doubles so that it orders the same values as we do.
struct Options : Gudhi::Simplex_tree_options_fast_persistence {
  using Filtration_value = double;
};
using Tree = Gudhi::Simplex_tree<Options>;
using Cohomology = Gudhi::persistent_cohomology::Persistent_cohomology<Tree, Gudhi::persistent_cohomology::Field_Zp>;

template <typename Number>
std::vector<Number> read(std::istream& in, std::size_t count) {
  std::vector<Number> numbers(count);
  in.read(reinterpret_cast<char*>(numbers.data()), count * sizeof(Number));
  return numbers;
}

int main(int count, char** arguments) {
  if (count != 3) return 2;
  std::ifstream in(arguments[1], std::ios::binary);
  auto sizes = read<std::int64_t>(in, 3);
  auto ids = read<std::int64_t>(in, sizes[0] * sizes[1]);
  auto values = read<double>(in, sizes[2]);
  if (!in) return 2;

  double best = std::numeric_limits<double>::infinity();
  std::size_t pairs = 0;
  for (int repeat = 0; repeat < std::stoi(arguments[2]); repeat++) {
    auto start = std::chrono::steady_clock::now();
    Tree tree;
    for (std::size_t vertex = 0; vertex < values.size(); vertex++) {
      tree.insert_simplex({static_cast<int>(vertex)}, values[vertex]);
    }
    for (auto simplex = ids.begin(); simplex != ids.end(); simplex += sizes[0]) {
      tree.insert_simplex_and_subfaces(std::vector<int>(simplex, simplex + sizes[0]), -1e300);
    }
    for (auto vertex : tree.skeleton_simplex_range(0)) {
      tree.assign_filtration(vertex, values[*tree.simplex_vertex_range(vertex).begin()]);
    }
    tree.make_filtration_non_decreasing();
    Cohomology cohomology(tree, true);
    cohomology.init_coefficients(2);
    cohomology.compute_persistent_cohomology(0);
    pairs = cohomology.get_persistent_pairs().size();
    best = std::min(best, std::chrono::duration<double, std::milli>(std::chrono::steady_clock::now() - start).count());
  }
  std::printf("%s GUDHI: %.0f ms (%zu pairs)\n", arguments[1], best, pairs);
}
