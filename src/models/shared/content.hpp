// What a range of bytes holds, as far as a sample can tell in a microsecond. Each model says which contents it suits,
// and is asked about no other.
#pragma once

#include "models/shared/statistics.hpp"

namespace huff::models {

enum class Content {
  text,     ///< Writing, source code or records in letters. Strings are likely to repeat in it.
  symbols,  ///< Each byte stands for itself, and a few values may fill most of them. Only a parent can know this.
  other,    ///< Binary data, and text that may be better off as numbers: digits, a genome, or lines of one length.
};

Content classify(const Statistics& statistics, const Workspace& work);

/// Whether these are the counts of text in ASCII or UTF-8. It may have colour codes, and zeros as a tar has.
bool is_printable(const kernels::Histogram& counts);

/// Whether these counts are as uneven as those of writing, in which strings are sure to repeat.
bool is_writing(const kernels::Histogram& counts);

/// Whether these are the counts of a sample of bytes that a code would shrink by less than 1%.
bool is_noise(const kernels::Kernel& kernel, const kernels::Histogram& counts);

}  // namespace huff::models
