#include "io/count_line.h"

bool looks_like_number(Text word) {
  const char *at = word.at;
  while (at < word.end && (*at == '-' || *at == '+' || *at == '.')) at++;
  return at < word.end && is_digit(*at) && !text_has(word, ',') && !text_has(word, ';');
}

LineShape line_shape(Text line) {
  LineShape shape = {0};
  Text rest = line;
  for (Text word; looks_like_number(word = text_take_word(&rest)); line = rest) {
    uint64_t count = 0;
    if (shape.counts == shape.numbers++ && text_to_count(word, &count)) shape.counts++;
    if (shape.numbers == 1) shape.first = count;
    if (shape.numbers == 2) shape.second = count;
  }
  shape.remark = text_trim(line);
  if (text_starts(shape.remark, '#')) shape.remark.end = shape.remark.at;
  return shape;
}

LineShape take_shape(Text *text) {
  LineShape shape;
  do {
    Text line = {text->at, text->at};
    while (line.end < text->end && *line.end != '\n' && *line.end != '\r') line.end++;
    text->at = line.end + (line.end < text->end);
    shape = line_shape(line);
  } while (shape_is_row(shape, 0) && !text_is_empty(*text));
  return shape;
}

LineShape take_shape_after_prose(Text *text) {
  LineShape shape = take_shape(text);
  while (shape.numbers == 0 && !text_is_empty(shape.remark) && !is_digit(*shape.remark.at))
    shape = take_shape(text);
  return shape;
}
