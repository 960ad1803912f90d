// Temporary tracing.
#pragma once
#include <cstdio>
#include <cstdlib>

#include "syntax/printer.hpp"
#define DEBUG_LOG(lvl, depth, what, clause)                                                         \
  do {                                                                                              \
    static const char* v = std::getenv("TACIT_DEBUG");                                              \
    if (v != nullptr && v[0] - '0' >= (lvl))                                                        \
      std::fprintf(stderr, "%.3f %*s%s: %s\n", tools_.budget.seconds_used(), int(2 * (depth)), "",  \
                   std::string(what).c_str(),                                                       \
                   syntax::show(tools_.system.theory(), formula_of(tools_.store, clause)).c_str()); \
  } while (false)
