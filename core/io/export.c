/* What is checked before any format is written. */
#include "base/output.h"
#include "io/format.h"

#include <inttypes.h>

static bool check_dimension(mk_context *context, const Format *format, int dim) {
  if (dim >= format->least_dim && (format->greatest_dim == 0 || dim <= format->greatest_dim))
    return true;
  bool is_low = dim < format->least_dim;
  const char *relation = is_low ? "at least " : "at most ";
  return context_fail(context, MK_INVALID,
                      "the format %s holds dimension %s%d, but the polytope lies in dimension %d",
                      format->name, format->least_dim == format->greatest_dim ? "" : relation,
                      is_low ? format->least_dim : format->greatest_dim, dim);
}

static bool check_srid(mk_context *context, const Format *format, const int64_t *srid) {
  if (!srid) return true;
  if (!format->takes_srid)
    return context_fail(context, MK_INVALID, "the format %s has no place for an SRID",
                        format->name);
  return (*srid >= INT32_MIN && *srid <= INT32_MAX) ||
         context_fail(context, MK_INVALID, "the SRID %" PRId64 " does not fit 32 bits", *srid);
}

mk_status mk_export(mk_context *context, const mk_polytope *polytope, const char *format,
                    const int64_t *srid, mk_bytes *bytes, bool *is_text) {
  const Format *chosen = format_named(context, format);
  Arena arena = arena_open(context);
  output_start(context);
  context_stage(context, "write", 0);
  if (chosen && !chosen->write)
    context_fail(context, MK_INVALID, "the format %s is only read", chosen->name);
  else if (chosen && check_dimension(context, chosen, ambient_dim(polytope)) &&
           check_srid(context, chosen, srid))
    chosen->write(&(Writer){&arena, polytope, srid != NULL, srid ? (int32_t)*srid : 0});
  *is_text = chosen && !chosen->writes_binary;
  arena_close(&arena);
  return output_finish(context, bytes);
}
