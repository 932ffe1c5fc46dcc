// The statement `table`, which says how the source of that name is read; see docs/linked-tables.md.
#pragma once

#include "kb/sources.hpp"
#include "sfumato/formats.hpp"

namespace sfumato {

struct TableStatement {
  struct Word {
    std::string text;
    Place place{};
  };
  struct Link {
    std::vector<Word> headers;
    Word table;
    Id role;  ///< In one that is yet to be written, `no_id` stands for the default.
  };

  Word name;
  Id concept_name = no_id;
  std::vector<Word> key{};
  std::vector<Link> links{};
  std::vector<std::pair<Word, std::string>> columns{};  ///< headers, each with the name that it stands for
  std::vector<Word> skipped{};
  DecimalMark decimal_mark = DecimalMark::automatic;
  DateOrder date_order = DateOrder::automatic;
  Place place{};  ///< of all of it
  Id length = 0;
  bool has_rows = false;  ///< Its source has been read.
};

}  // namespace sfumato
