// The words that headings are made of. Each stands for a term, which it shares with its synonyms.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace hubfront {

/// `word` is in the form of name_key().
std::optional<std::string_view> term_of(const std::string& word);

}  // namespace hubfront
