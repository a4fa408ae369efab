// The names that tables give to their columns and totals. Case does not count.
#pragma once

#include <string_view>

namespace huff::cli {

/// How surely a heading names the weights. Counts rank first, since shares are often rounded.
enum class WeightName { none, share, probability, count };

/// It goes by any word, as in "word_count". A running total is no weight.
WeightName weight_name(std::string_view heading);

/// Whether it is the first word that names the weights. A title such as "Words, by count" often has a later one.
bool begins_with_weight_name(std::string_view heading);

bool names_symbol(std::string_view heading);         ///< "word", but not "word class"
bool names_symbols(std::string_view heading);        ///< "words", which may also head a count of words
bool names_index(std::string_view heading);          ///< "rank", "#", or nothing
bool names_notes(std::string_view heading);          ///< "comment"
bool names_running_total(std::string_view heading);  ///< "cumulative %"
bool names_inputs(std::string_view heading);         ///< "input", of a channel
bool names_table(std::string_view word);             ///< "distribution", as in a title
bool names_total(std::string_view symbol);           ///< "Grand Total", but not "summer"

}  // namespace huff::cli
