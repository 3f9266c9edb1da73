/* Well-known text and EWKT. A value may span lines, and each further one starts a line. */
#include "base/output.h"
#include "io/gis_figure.h"

typedef struct {
  Source *source;
  mk_context *context;
  Text line, rest; /* `rest` is what is unread of the line */
  size_t column;   /* of the last token seen */
  bool has_ended;
  Geometry *geometry;
  size_t ordinates; /* of each point of this value; 0 until that is known */
  bool third_is_m;
} Wkt;

typedef struct {
  GisType type;
  bool has_z, has_m;
} Tag;

static bool is_punctuation(char c) {
  return c == '(' || c == ')' || c == ',' || c == ';' || c == '=';
}

/* A mark, or what stands between marks and blanks. It is empty at the end of the text. */
static Text take_token(Text *text) {
  while (text->at < text->end && is_space(*text->at)) text->at++;
  Text token = {text->at, text->at};
  while (token.end < text->end && !is_space(*token.end) && !is_punctuation(*token.end)) token.end++;
  if (text_is_empty(token) && token.end < text->end) token.end++;
  text->at = token.end;
  return token;
}

static bool parse_ordinate_names(Text word, Tag *tag) {
  tag->has_z = text_is_word(word, "z") || text_is_word(word, "zm");
  tag->has_m = text_is_word(word, "m") || text_is_word(word, "zm");
  return tag->has_z || tag->has_m;
}

/* A type's name, perhaps with Z, M or ZM joined to it. */
static Tag tag_of(Text word) {
  for (size_t cut = 0; cut <= 2 && cut < text_size(word); cut++) {
    Tag tag = {.type = gis_type_named((Text){word.at, word.end - cut})};
    if (tag.type == GIS_ANY) continue;
    if (cut == 0 || parse_ordinate_names((Text){word.end - cut, word.end}, &tag)) return tag;
  }
  return (Tag){.type = GIS_ANY};
}

/* A table may open with "Point,x,y" or with the title "Polygon (site plan)". */
static bool detect_wkt(Text head) {
  Text word = take_token(&head);
  if (text_is_word(word, "srid")) return text_equals(take_token(&head), "=");
  Tag tag = tag_of(word);
  if (tag.type == GIS_ANY) return false;
  word = take_token(&head);
  if (parse_ordinate_names(word, &tag)) word = take_token(&head);
  if (!text_equals(word, "(")) return text_is_word(word, "empty");
  word = take_token(&head);
  return text_is_empty(word) || !is_letter(*word.at) || tag_of(word).type != GIS_ANY ||
         text_is_word(word, "empty") || text_is_word(word, "nan") || text_is_word(word, "inf");
}

/* The next token, which stays unread. */
static Text peek(Wkt *wkt) {
  while (!wkt->has_ended) {
    Text rest = wkt->rest;
    Text token = take_token(&rest);
    wkt->rest.at = token.at;
    wkt->column = (size_t)(token.at - wkt->line.at) + 1;
    if (!text_is_empty(token)) return token;
    if (!source_line(wkt->source, &wkt->line)) break;
    wkt->rest = wkt->line;
  }
  /* Looking for another line may have moved the window. */
  wkt->rest = (Text){wkt->source->window.end, wkt->source->window.end};
  wkt->has_ended = true;
  return wkt->rest;
}

static bool take(Wkt *wkt, const char *word) {
  if (!context_ok(wkt->context)) return false;
  Text token = peek(wkt);
  if (!text_is_word(token, word)) return false;
  wkt->rest.at = token.end;
  return context_spend(wkt->context, 2);
}

static bool unexpected(Wkt *wkt, const char *wanted) {
  if (!context_ok(wkt->context)) return false;
  Text token = peek(wkt);
  if (text_is_empty(token))
    return context_fail(wkt->context, MK_INVALID, "expected %s, but the WKT ends", wanted);
  return context_fail(wkt->context, MK_INVALID, "expected %s in the WKT, but found '%s'", wanted,
                      text_excerpt(token).text);
}

static bool settle_ordinates(Wkt *wkt, size_t count) {
  if (wkt->ordinates == 0) wkt->ordinates = count;
  return count == wkt->ordinates ||
         context_fail(wkt->context, MK_INVALID,
                      "the dimensions differ: %zu ordinates, where this value has %zu", count,
                      wkt->ordinates);
}

static bool parse_point(Wkt *wkt) {
  Decimal ordinates[4];
  size_t dim = wkt->third_is_m ? 2 : 3;
  size_t count = 0;
  for (; count < 4; count++) {
    Text token = peek(wkt);
    if (text_is_empty(token) || is_punctuation(*token.at)) break;
    bool lacks_measure = count >= dim && text_is_word(token, "nan");
    if (!lacks_measure && !decimal_parse(geometry_numbers(wkt->geometry), token.at,
                                         text_size(token), &ordinates[count]))
      return false;
    wkt->rest.at = token.end;
  }
  if (count < 2) return unexpected(wkt, "a number");
  return settle_ordinates(wkt, count) &&
         geometry_add_point(wkt->geometry, ordinates, MIN(count, dim));
}

/* Whether items follow. */
static bool open_list(Wkt *wkt) {
  return !take(wkt, "empty") && (take(wkt, "(") || unexpected(wkt, "'(' or EMPTY"));
}

static bool next_item(Wkt *wkt) {
  if (take(wkt, ",")) return true;
  if (!take(wkt, ")")) unexpected(wkt, "',' or ')'");
  return false;
}

static void parse_path(Wkt *wkt, PieceKind kind) {
  size_t first = geometry_size(wkt->geometry);
  for (bool more = open_list(wkt); more; more = next_item(wkt)) parse_point(wkt);
  geometry_add_path(wkt->geometry, kind, first, geometry_size(wkt->geometry));
}

static GisType parse_tag(Wkt *wkt) {
  Text word = peek(wkt);
  Tag tag = tag_of(word);
  if (tag.type == GIS_ANY) unexpected(wkt, "a geometry type");
  if (!context_ok(wkt->context) || !gis_allow_type(wkt->context, tag.type)) return GIS_ANY;
  wkt->rest.at = word.end;
  if (!tag.has_z && !tag.has_m) {
    word = peek(wkt);
    if (!parse_ordinate_names(word, &tag)) return tag.type;
    wkt->rest.at = word.end;
  }
  bool third_is_m = !tag.has_z;
  if (wkt->ordinates > 0 && third_is_m != wkt->third_is_m)
    context_fail(wkt->context, MK_INVALID, "the dimensions differ: one value mixes Z and M");
  wkt->third_is_m = third_is_m;
  wkt->geometry->declares_z |= tag.has_z;
  return settle_ordinates(wkt, tag.has_z && tag.has_m ? 4 : 3) ? tag.type : GIS_ANY;
}

/* With GIS_ANY the text gives the type. */
static void parse_geometry(Wkt *wkt, GisType type, int depth) {
  if (!gis_allow_depth(wkt->context, depth)) return;
  if (type == GIS_ANY) type = parse_tag(wkt);
  if (type == GIS_LINE) {
    parse_path(wkt, PIECE_LINE);
    return;
  }
  if (type == GIS_POINT) {
    if (open_list(wkt) && parse_point(wkt) && !take(wkt, ")")) unexpected(wkt, "')'");
    return;
  }
  PieceKind kind = PIECE_RING;
  for (bool more = open_list(wkt); more; more = next_item(wkt), kind = PIECE_HOLE) {
    if (type == GIS_POLYGON || type == GIS_TRIANGLE)
      parse_path(wkt, kind);
    else if (type == GIS_MULTIPOINT && !text_equals(peek(wkt), "(") &&
             !text_is_word(peek(wkt), "empty"))
      parse_point(wkt);
    else
      parse_geometry(wkt, gis_member_type(type), depth + 1);
  }
}

static bool skip_srid(Wkt *wkt) {
  if (!take(wkt, "=")) return unexpected(wkt, "'='");
  Text digits = peek(wkt);
  digits.at += text_starts(digits, '-');
  uint64_t srid = 0;
  if (!text_to_count(digits, &srid)) return unexpected(wkt, "an SRID");
  wkt->rest.at = digits.end;
  return take(wkt, ";") || unexpected(wkt, "';'");
}

static bool parse_value(Wkt *wkt) {
  wkt->ordinates = 0;
  wkt->third_is_m = false;
  if (take(wkt, "srid") && !skip_srid(wkt)) return false;
  parse_geometry(wkt, GIS_ANY, 0);
  if (!text_is_empty(text_trim(wkt->rest))) unexpected(wkt, "the end of the line");
  return context_ok(wkt->context);
}

/* A value ends with its line, so nothing needs keeping between calls. */
static mk_polytope *read_wkt(Reader *reader) {
  Text nothing = {reader->source.window.at, reader->source.window.at};
  Wkt wkt = {&reader->source, reader->context, .line = nothing, .rest = nothing};
  if (text_is_empty(peek(&wkt))) return NULL;
  size_t first_line = reader->source.line;
  Geometry geometry = geometry_open(reader, STORED_AS_TEXT);
  wkt.geometry = &geometry;
  while (parse_value(&wkt))
    if (!gis_merges_values(reader) || text_is_empty(peek(&wkt))) break;
  bool is_parsed = context_ok(reader->context);
  mk_polytope *polytope = geometry_finish(&geometry);
  if (!is_parsed)
    context_locate(reader->context, "line %zu, column %zu", reader->source.line, wkt.column);
  else if (!polytope)
    context_locate(reader->context, "line %zu", first_line);
  reader->has_more = true;
  return polytope;
}

static void write_wkt(const Writer *writer) {
  Figure figure;
  if (!figure_open(writer, &figure)) return;
  mk_context *context = figure.context;
  bool is_empty = figure.path_count == 0;
  if (writer->has_srid) {
    output_text(context, "SRID=");
    output_integer(context, writer->srid);
    output_char(context, ';');
  }
  for (const char *at = gis_type_name(figure.type); *at; at++)
    output_char(context, (char)(to_lower(*at) - 'a' + 'A'));
  /* EWKT shows Z by the third ordinate alone. */
  if (figure.has_z && (is_empty || !writer->has_srid)) output_text(context, " Z");
  bool is_point = figure.type == GIS_POINT;
  if (is_empty)
    output_text(context, " EMPTY");
  else
    figure_print(&figure, &(Punctuation){"(", ")", is_point ? "(" : "", is_point ? ")" : "", ' '});
}

const Format format_wkt = {.name = "wkt",
                           .is_text = true,
                           .detect = detect_wkt,
                           .read = read_wkt,
                           .write = write_wkt,
                           .takes_srid = true,
                           .least_dim = 2,
                           .greatest_dim = 3,
                           .endings = ".wkt"};
