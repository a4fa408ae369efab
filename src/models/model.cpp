#include "models/model.hpp"

#include <stdexcept>
#include <string>

namespace huff::models {

void check_range(const char* name, int value, int min, int max) {
  if (value >= min && value <= max) return;
  throw std::invalid_argument(std::string(name) + " must be from " + std::to_string(min) + " to " +
                              std::to_string(max) + ", not " + std::to_string(value));
}

}  // namespace huff::models
