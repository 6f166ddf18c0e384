/* DEF: nets, special nets, and their wiring. */
#include "io/lefdef/def-scout.h"

#include "base/ints.h"

#include <glib/gi18n-lib.h>

#define HARMLESS                                                                                   \
  "USE SOURCE WEIGHT PROPERTY ORIGINAL PATTERN ESTCAP XTALK FREQUENCY FIXEDBUMP SHIELDNET "        \
  "VOLTAGE SHAPE MASK"
#define DEFAULT_EXTENSION (-1)

/* The pen that draws a net's paths. */
typedef struct
{
  GrlReader *reader;
  int net;
  GArray *wiring;
  gboolean special, locked;
  const GrlNonDefaultRule *net_rule, *rule;
  int plane, width, mask;
  GrlPoint at;
  int extension;
  GrlSource source; /* of what is being drawn */
} Pen;

static int
count_segments (const Pen *pen)
{
  return (int) pen->wiring->len;
}

/* Its lead runs from `start` to the last word taken. */
static void
open_source (Pen *pen, GrlSourceKind kind, gsize start)
{
  GrlSpan clause = pen->source.body;

  pen->source = grl_source_at (kind, start);
  pen->source.net = pen->net;
  pen->source.first = count_segments (pen);
  pen->source.lead.end = grl_reader_offset (pen->reader);
  pen->source.body = kind == GRL_SOURCE_PATH ? clause : pen->source.lead;
}

static void
close_source (Pen *pen)
{
  pen->source.n_items = count_segments (pen) - pen->source.first;
  grl_reader_add_source (pen->reader, pen->source);
}

static inline void
keep (Pen *pen, GrlSegment segment)
{
  segment.special = pen->special;
  segment.locked = pen->locked || pen->special;
  segment.rule = pen->rule;
  segment.mask = pen->mask;
  if (segment.kind == GRL_SEGMENT_VIA || segment.plane > 0)
    g_array_append_val (pen->wiring, segment);
}

static void
keep_patch (Pen *pen, GrlBox box, gboolean rough)
{
  keep (
      pen,
      (GrlSegment){
          GRL_SEGMENT_PATCH, pen->plane, { box.x0, box.y0 }, { box.x1, box.y1 }, .rough = rough });
}

static void
keep_pieces (Pen *pen, const GArray *pieces)
{
  for (guint i = 0; i < pieces->len; i++)
    keep_patch (pen, grl_shapes_at (pieces, i)->box, grl_shapes_at (pieces, i)->rough);
}

static void
keep_slanted (Pen *pen, GrlPoint to, int width, int extension)
{
  g_autoptr (GArray) pieces = grl_shapes_new ();

  if (grl_reader_stop_scout (pen->reader))
    return;
  grl_reader_slanted_wire (pen->reader, pen->special ? GRL_SHAPE_SPECIAL : GRL_SHAPE_WIRE,
                           pen->plane, pen->at, to, width, extension, pieces);
  keep_pieces (pen, pieces);
}

static void
draw_to (Pen *pen, GrlPoint to, int extension)
{
  GrlSegment wire =
      grl_segment_wire (pen->reader->tech, pen->rule, GRL_PLANE_LAYER (pen->plane), pen->at, to);
  gboolean backwards = to.x < pen->at.x || to.y < pen->at.y;
  int low = backwards ? extension : pen->extension, high = backwards ? pen->extension : extension;

  if (pen->special)
    wire = (GrlSegment){ GRL_SEGMENT_WIRE, 0, wire.from, wire.to, pen->width };
  wire.plane = pen->plane;
  wire.extension_from = low == DEFAULT_EXTENSION ? wire.extension_from : low;
  wire.extension_to = high == DEFAULT_EXTENSION ? wire.extension_to : high;
  if (to.x == pen->at.x || to.y == pen->at.y)
    keep (pen, wire);
  else
    keep_slanted (pen, to, wire.width, MAX (MAX (low, high), 0));
}

static void
read_path_point (Pen *pen, gboolean draws)
{
  GrlReader *self = pen->reader;
  int extension = DEFAULT_EXTENSION;
  GrlPoint to;

  grl_reader_expect (self, "(");
  to = grl_reader_point (self, pen->at);
  if (!grl_reader_is (self, ")"))
    extension = grl_reader_distance (self);
  grl_reader_expect (self, ")");

  /* A special wire ends flush, but its bends are filled. */
  if (pen->special && draws && extension == DEFAULT_EXTENSION && grl_reader_is (self, "("))
    draw_to (pen, to, pen->width / 2);
  else if (draws)
    draw_to (pen, to, extension);
  pen->at = to;
  pen->extension = extension;
}

static void
place_via (Pen *pen, int via, GrlOrient orient, GrlPoint at)
{
  GrlSegment segment = grl_segment_via (pen->rule, via, at);

  segment.orient = orient;
  if (via != GRL_NONE
      && grl_reader_afford (pen->reader,
                            (gint64) grl_tech_via (pen->reader->tech, via)->shapes->len - 3))
    keep (pen, segment);
}

static GrlOrient
read_via_orient (GrlReader *self)
{
  GrlOrient orient = GRL_ORIENT_N;

  if (self->word->len <= strlen ("FN") && grl_orient_parse (self->word->str, &orient))
    grl_reader_next (self);
  return orient;
}

/* A via through the wafer joins layers whose numbers are far apart. */
static int
other_metal_plane (const GrlViaType *via, int plane)
{
  if (via->layer > 0)
    return GRL_METAL_PLANE (plane == GRL_METAL_PLANE (via->layer) ? via->layer + 1 : via->layer);
  for (guint i = 0; i < via->shapes->len; i++)
    {
      int other = grl_shapes_at (via->shapes, i)->plane;

      if (!GRL_PLANE_IS_CUT (other) && other != plane)
        return other;
    }
  return plane;
}

/* The path goes on from the via's other layer. */
static void
read_path_via (Pen *pen)
{
  int via = grl_reader_via (pen->reader);
  GrlOrient orient = read_via_orient (pen->reader);
  g_autoptr (GArray) offsets = NULL;

  if (!grl_reader_is (pen->reader, "DO"))
    place_via (pen, via, orient, pen->at);
  else if (!grl_reader_stop_scout (pen->reader))
    offsets = grl_reader_repetition (pen->reader);
  for (guint i = 0; offsets != NULL && i < offsets->len; i++)
    place_via (pen, via, orient,
               (GrlPoint){ pen->at.x + g_array_index (offsets, GrlPoint, i).x,
                           pen->at.y + g_array_index (offsets, GrlPoint, i).y });
  if (via != GRL_NONE)
    pen->plane = other_metal_plane (grl_tech_via (pen->reader->tech, via), pen->plane);
  pen->extension = DEFAULT_EXTENSION;
}

static void
read_path_patch (Pen *pen)
{
  GrlPoint a, b;

  grl_reader_expect (pen->reader, "(");
  a = grl_reader_point (pen->reader, (GrlPoint){ 0 });
  b = grl_reader_point (pen->reader, a);
  grl_reader_expect (pen->reader, ")");
  keep_patch (pen, grl_box_move (grl_box_around (a.x, a.y, b.x, b.y), pen->at.x, pen->at.y), FALSE);
}

static const GrlNonDefaultRule *
read_rule_name (GrlReader *self)
{
  for (guint i = 0; i < self->design->rules->len; i++)
    {
      const GrlNonDefaultRule *rule = g_ptr_array_index (self->design->rules, i);

      if (grl_reader_accept (self, rule->name))
        return rule;
    }
  if (!grl_reader_accept (self, "DEFAULT"))
    grl_reader_fail (self, _ ("non-default rule %s is neither in the DEF nor in a LEF file"),
                     self->word->str);
  return NULL;
}

static void
read_path_start (Pen *pen)
{
  GrlReader *self = pen->reader;

  pen->plane = grl_reader_plane (self, TRUE);
  pen->rule = pen->special ? NULL : pen->net_rule;
  if (pen->special)
    pen->width = grl_reader_distance (self);
  while (!self->at_end && !grl_reader_is (self, "(") && !grl_reader_is (self, ";"))
    if (grl_reader_accept (self, "TAPER"))
      pen->rule = NULL;
    else if (grl_reader_accept (self, "TAPERRULE"))
      pen->rule = read_rule_name (self);
    else if (grl_reader_is_any (self, "+ SHAPE MASK STYLE"))
      {
        grl_reader_accept (self, "+");
        if (grl_reader_is (self, "STYLE"))
          grl_reader_remark (self, self->design->skipped, "STYLE");
        if (grl_reader_accept (self, "SHAPE") && !grl_reader_stop_scout (self))
          pen->source.role = g_string_chunk_insert_const (self->design->strings, self->word->str);
        else
          grl_reader_next (self);
        grl_reader_next (self);
      }
    else
      break;
  read_path_point (pen, FALSE);
}

static void
read_new_path (Pen *pen)
{
  gsize start = grl_reader_offset (pen->reader);

  if (pen->special)
    close_source (pen);
  grl_reader_next (pen->reader);
  if (pen->special)
    open_source (pen, GRL_SOURCE_PATH, start);
  read_path_start (pen);
}

/* Asked of every point and via, for which a list of keywords is too slow. */
static gboolean
ends_paths (const GrlReader *self)
{
  return self->at_end || grl_reader_is (self, "+") || grl_reader_is (self, ";")
         || grl_reader_is (self, "ROUTED") || grl_reader_is (self, "FIXED")
         || grl_reader_is (self, "COVER") || grl_reader_is (self, "NOSHIELD");
}

static void
read_paths (Pen *pen)
{
  GrlReader *self = pen->reader;

  read_path_start (pen);
  while (!ends_paths (self))
    {
      pen->mask = grl_reader_accept (self, "MASK") ? grl_reader_count (self) : 0;
      if (grl_reader_is (self, "("))
        read_path_point (pen, TRUE);
      else if (grl_reader_is (self, "NEW"))
        read_new_path (pen);
      else if (grl_reader_accept (self, "RECT"))
        read_path_patch (pen);
      else if (grl_reader_accept (self, "VIRTUAL"))
        read_path_point (pen, FALSE);
      else if (grl_reader_is (self, "-") || grl_reader_is (self, "END"))
        grl_reader_expect (self, ";");
      else
        read_path_via (pen);
    }
}

void
grl_read_def_signal_paths (GrlReader *self, GArray *wiring)
{
  if (!grl_reader_is_any (self, "+ ;"))
    read_paths (&(Pen){ self, GRL_NONE, wiring });
}

/* "+ RECT layer points" or "+ POLYGON layer points", in a special net. */
static void
read_special_figure (Pen *pen)
{
  g_autoptr (GArray) pieces = grl_shapes_new ();

  pen->plane = grl_reader_plane (pen->reader, FALSE);
  if (grl_reader_accept (pen->reader, "+") && grl_reader_accept (pen->reader, "MASK"))
    grl_reader_count (pen->reader);
  grl_reader_polygon (pen->reader, GRL_SHAPE_SPECIAL, pen->plane, pieces);
  keep_pieces (pen, pieces);
}

static void
read_special_vias (Pen *pen)
{
  int via = grl_reader_via (pen->reader);
  GrlOrient orient;

  if (grl_reader_accept (pen->reader, "+") && grl_reader_accept (pen->reader, "MASK"))
    grl_reader_count (pen->reader);
  orient = read_via_orient (pen->reader);
  while (grl_reader_is (pen->reader, "("))
    {
      pen->at = grl_reader_point (pen->reader, pen->at);
      place_via (pen, via, orient, pen->at);
    }
}

static void
connect_component (GrlReader *self, int net, int component, gboolean required)
{
  const GrlMacro *macro = grl_design_component (self->design, component)->macro;
  GrlPinRef terminal = { component,
                         macro ? grl_macro_find_pin (macro, self->word->str) : GRL_NONE };
  int other;

  if (terminal.pin == GRL_NONE)
    {
      if (macro && required)
        grl_reader_fail (self, _ ("cell %s has no pin %s"), macro->name, self->word->str);
      return;
    }
  other = grl_design_terminal_net (self->design, terminal);
  if (required && other != GRL_NONE && other != net)
    {
      const GrlComponent *cell = grl_design_component (self->design, component);

      grl_reader_warn (self, _ ("pin %s/%s is on net %s already; it moves to net %s"), cell->name,
                       self->word->str, grl_design_net (self->design, other)->name,
                       grl_design_net (self->design, net)->name);
      grl_ints_data (self->design->pin_nets)[cell->first_pin + terminal.pin] = GRL_NONE;
      self->has_moved_pins = TRUE;
    }
  grl_design_connect (self->design, net, terminal);
}

void
grl_reader_finish_nets (GrlReader *self)
{
  GrlDesign *design = self->design;
  g_autoptr (GArray) owners = self->has_moved_pins ? g_array_copy (design->pin_nets) : NULL;

  for (int net = 0; owners != NULL && net < (int) design->nets->len; net++)
    {
      GArray *terminals = grl_design_net (design, net)->terminals;
      guint n_kept = 0;

      for (guint i = 0; i < terminals->len; i++)
        {
          GrlPinRef pin = g_array_index (terminals, GrlPinRef, i);
          int *owner = pin.component == GRL_NONE
                           ? &(int){ net }
                           : grl_ints_data (owners) + pin.pin
                                 + grl_design_component (design, pin.component)->first_pin;

          if (*owner != net)
            continue;
          g_array_index (terminals, GrlPinRef, n_kept++) = pin;
          *owner = GRL_NONE; /* a pin that came back is listed twice */
        }
      g_array_set_size (terminals, n_kept);
    }
}

static void
connect_io_pin (GrlReader *self, int net)
{
  int pin = grl_design_find_io_pin (self->design, self->word->str);
  int other = pin != GRL_NONE ? grl_design_io_pin (self->design, pin)->net : GRL_NONE;

  if (pin == GRL_NONE)
    grl_reader_warn (self, _ ("IO pin %s is not among the PINS, so it has no metal to reach"),
                     self->word->str);
  else if (other != GRL_NONE && other != net)
    grl_reader_warn (self, _ ("IO pin %s is on net %s already, and stays there"), self->word->str,
                     grl_design_net (self->design, other)->name);
  else
    grl_design_connect (self->design, net, (GrlPinRef){ GRL_NONE, pin });
}

static void
read_connection (GrlReader *self, int net)
{
  GrlDesign *design = self->design;
  int component = grl_design_find_component (design, self->word->str);

  if (component != GRL_NONE)
    {
      grl_reader_next (self);
      connect_component (self, net, component, TRUE);
    }
  else if (grl_reader_accept (self, "*"))
    for (guint i = 0; i < design->components->len; i++)
      connect_component (self, net, (int) i, FALSE);
  else if (grl_reader_accept (self, "PIN"))
    connect_io_pin (self, net);
  else if (!grl_reader_accept (self, "VPIN") && !self->at_end)
    grl_reader_fail (self, _ ("there is no component named %s"), self->word->str);
  grl_reader_next (self);
  if (grl_reader_accept (self, "+"))
    grl_reader_expect (self, "SYNTHESIZED");
  grl_reader_expect (self, ")");
}

void
grl_reader_note_route (GrlReader *self, GrlDesignNet *net, GrlSpan span)
{
  if (net->routes == NULL)
    net->routes =
        self->forgets ? g_array_ref (self->no_routes) : g_array_new (FALSE, FALSE, sizeof span);
  if (!self->forgets)
    g_array_append_val (net->routes, span);
}

/* `start` is where the clause's text begins, for the writer to replace it. */
static void
read_wiring (Pen *pen, const char *start)
{
  GrlReader *self = pen->reader;
  GrlDesignNet *net = grl_design_net (self->design, pen->net);
  GrlSpan span = { start - self->text };

  pen->locked = grl_reader_is_any (self, "FIXED COVER");
  pen->net_rule = net->rule;
  if (!pen->special && net->rule == NULL && grl_reader_is (self, "ROUTED")
      && grl_reader_take_scouted (self, &net->wiring))
    pen->wiring = net->wiring;
  else
    {
      if (grl_reader_accept (self, "SHIELD"))
        grl_reader_name (self);
      else
        grl_reader_next (self);
      open_source (pen, pen->special ? GRL_SOURCE_CLAUSE : GRL_SOURCE_FIXED, span.start);
      if (!grl_reader_is_any (self, "+ ;"))
        read_paths (pen);
    }
  if (pen->special || pen->locked)
    {
      close_source (pen);
      return;
    }
  span.end = self->last - self->text;
  grl_reader_note_route (self, net, span);
}

static void
read_subnet (Pen *pen)
{
  GrlReader *self = pen->reader;

  grl_reader_name (self);
  while (grl_reader_accept (self, "("))
    read_connection (self, pen->net);
  if (grl_reader_accept (self, "NONDEFAULTRULE"))
    read_rule_name (self);
  while (grl_reader_is_any (self, "ROUTED FIXED COVER NOSHIELD"))
    read_wiring (pen, self->last);
}

/* The rule may stand after the wiring that it governs. */
static void
look_ahead_for_rule (GrlReader *self, GrlDesignNet *net)
{
  g_autoptr (GString) word = g_string_new (self->word->str);
  GrlReader ahead = *self;

  ahead.word = word;
  while (!ahead.at_end && !grl_reader_is (&ahead, ";"))
    if (!grl_reader_accept (&ahead, "+"))
      grl_reader_next (&ahead);
    else if (grl_reader_accept (&ahead, "NONDEFAULTRULE"))
      net->rule = read_rule_name (&ahead);
  if (ahead.error != self->error)
    g_error_free (ahead.error);
}

void
grl_read_def_net (GrlReader *self, gboolean special)
{
  Pen pen = { self, .special = special };
  GrlDesignNet *net;

  if (!special && grl_reader_is (self, "MUSTJOIN"))
    {
      grl_reader_pass_over (self, "");
      return;
    }
  grl_reader_require_name (self);
  pen.net = grl_design_add_net (self->design, self->word->str);
  grl_reader_next (self);
  net = grl_design_net (self->design, pen.net);
  pen.wiring = net->wiring;
  *(special ? &net->special : &net->regular) = TRUE;
  while (grl_reader_accept (self, "("))
    read_connection (self, pen.net);
  if (self->design->rules->len > 0)
    look_ahead_for_rule (self, net);

  for (const char *last = self->last; !self->error; last = self->last)
    {
      if (!special)
        net->end = last - self->text;
      else if (grl_reader_is (self, ";"))
        {
          open_source (&pen, GRL_SOURCE_END, last - self->text);
          close_source (&pen);
        }
      if (!grl_reader_next_option (self))
        break;
      if (grl_reader_is_any (self, "ROUTED FIXED COVER NOSHIELD SHIELD"))
        read_wiring (&pen, last);
      else if (special && grl_reader_is_any (self, "RECT POLYGON VIA"))
        {
          gboolean is_via = grl_reader_is (self, "VIA");

          grl_reader_next (self);
          open_source (&pen, GRL_SOURCE_FIGURE, last - self->text);
          pen.mask = 0;
          (is_via ? read_special_vias : read_special_figure) (&pen);
          close_source (&pen);
        }
      else if (grl_reader_accept (self, "NONDEFAULTRULE"))
        net->rule = read_rule_name (self);
      else if (grl_reader_accept (self, "USE"))
        {
          net->supply = grl_reader_is_any (self, "POWER GROUND");
          grl_reader_next (self);
        }
      else if (grl_reader_accept (self, "SUBNET"))
        read_subnet (&pen);
      else
        grl_reader_pass_over_option (self, HARMLESS);
    }
}
