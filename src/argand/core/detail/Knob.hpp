#pragma once
#include <cstdlib>
#include <string>
namespace Argand::detail {
inline double knob(const std::string& name, double value, int level = -1) {
  const char* s = getenv((name + std::to_string(level)).c_str());
  if (!s) s = getenv(name.c_str());
  return s ? atof(s) : value;
}
}  // namespace Argand::detail
