#include "term/side_table.hpp"

#include <catch2/catch.hpp>
#include <map>
#include <random>

TEST_CASE("A side table agrees with a map, and its entries stay in place") {
  std::mt19937 random(1);
  tacit::SideTable<int> table;
  std::map<std::uint32_t, int> expected;
  const int* const first = &table[7];
  for (int value = 1; value < 3000; ++value) {
    const auto id = static_cast<std::uint32_t>(random() >> (random() % 32));
    REQUIRE(table.get(id) == expected[id]);
    table[id] = expected[id] = value;
  }
  for (const auto& [id, value] : expected) REQUIRE(table.get(id) == value);
  CHECK(&table.get(7) == first);
}
