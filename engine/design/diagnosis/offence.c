#include "design/diagnosis/offence.h"

#include "base/ints.h"
#include "check/design.h"
#include "check/lef/pieces.h"
#include "check/region.h"
#include "model/design/changes.h"
#include "model/design/edit.h"
#include "model/design/names.h"
#include "model/tech/names.h"
#include "model/tech/snap.h"

#include <glib/gi18n-lib.h>

/* The point of the shape's middle line that is nearest to the middle of `near`. */
static GrlPoint
point_on (GrlBox box, GrlBox near)
{
  GrlPoint aim = grl_box_centre (grl_box_is_empty (near) ? box : near);
  int inset = grl_box_breadth (box) / 2;

  return (GrlPoint){ CLAMP (aim.x, box.x0 + inset, box.x1 - inset),
                     CLAMP (aim.y, box.y0 + inset, box.y1 - inset) };
}

static char *
wiring_phrase (const GrlDesign *design, const GrlShape *shape, GrlBox near)
{
  const GrlDesignNet *net = grl_design_net (design, shape->net);
  const GrlSegment *segment = shape->kind == GRL_SHAPE_SPECIAL
                                  ? grl_design_power_segment (design, shape->net, shape->item)
                                  : grl_segments_at (net->wiring, shape->item);
  const char *layer = grl_tech_plane_name (design->tech, shape->plane);
  gboolean is_via = segment->kind == GRL_SEGMENT_VIA;
  g_autofree char *at =
      grl_point_phrase (is_via ? segment->from : point_on (shape->box, near), design->tech);

  if (is_via)
    return g_strdup_printf (_ ("the %s via at %s"), net->name, at);
  if (shape->kind != GRL_SHAPE_SPECIAL || net->signal)
    return g_strdup_printf (_ ("the %s wire of %s at %s"), layer, net->name, at);
  return g_strdup_printf (GRL_PLANE_LAYER (shape->plane) == 1 ? _ ("the %s rail on %s at %s")
                                                              : _ ("the %s strap on %s at %s"),
                          net->name, layer, at);
}

char *
grl_design_shape_phrase (const GrlDesign *design, const GrlShape *shape, GrlBox near)
{
  const char *layer = grl_tech_plane_name (design->tech, shape->plane);
  g_autofree char *name = NULL;

  if (shape->kind == GRL_SHAPE_PIN)
    {
      name = grl_design_terminal_name (design, (GrlPinRef){ shape->owner, shape->item });
      return g_strdup_printf (_ ("pin %s"), name);
    }
  if (shape->kind == GRL_SHAPE_OBSTRUCTION)
    return g_strdup_printf (_ ("the %s obstruction of %s"), layer,
                            grl_design_component (design, shape->owner)->name);
  if (shape->net != GRL_NONE)
    return wiring_phrase (design, shape, near);
  name = grl_point_phrase (grl_box_centre (shape->box), design->tech);
  return g_strdup_printf (shape->kind == GRL_SHAPE_BLOCKAGE ? _ ("the %s blockage at %s")
                                                            : _ ("the %s fill at %s"),
                          layer, name);
}

static gboolean
has_rule (const GrlMarker *marker, const char *rule)
{
  return g_str_equal (marker->rule, rule);
}

static gboolean
is_the_same (const GrlMarker *a, const GrlMarker *b)
{
  return has_rule (a, b->rule) && a->plane == b->plane
         && g_strv_equal ((const char *const *) a->nets, (const char *const *) b->nets);
}

/* A report has its own words for the rules, so its marker stands for all of ours at its place. */
static GArray *
find_own_markers (const GrlDesign *design, const GrlMarker *marker)
{
  g_autoptr (GArray) near = grl_design_check_box (design, NULL, grl_box_grow (marker->box, 1));
  GArray *own = grl_markers_new ();
  int net = GRL_NONE;

  if (marker->nets[0] != NULL && has_rule (marker, "open")
      && grl_design_resolve_net (design, marker->nets[0], &net, NULL))
    grl_design_check_net (design, net, g_array_set_size (near, 0));
  else if (has_rule (marker, "layers"))
    grl_design_check_layers (design, marker->box, g_array_set_size (near, 0));
  for (int is_strict = TRUE; is_strict >= FALSE && own->len == 0; is_strict--)
    for (guint i = 0; i < near->len; i++)
      {
        const GrlMarker *other = grl_markers_at (near, i);

        if (is_strict ? is_the_same (marker, other) && grl_box_touches (marker->box, other->box)
            : net != GRL_NONE ? own->len == 0
                              : marker->plane == 0 || marker->plane == other->plane)
          grl_markers_add_copy (own, other);
      }
  return own;
}

static void
set_parties (GrlOffence *self, const GrlShape *a, GrlBox side_a, const GrlShape *b, GrlBox side_b)
{
  self->shapes[0] = *a;
  self->shapes[1] = *b;
  self->miss.a = (GrlParty){ a->box, side_a, GRL_NONE, GRL_NONE, GRL_NONE };
  self->miss.b = (GrlParty){ b->box, side_b, GRL_NONE, GRL_NONE, GRL_NONE };
}

static gboolean
is_behind (const GrlDesign *design, const GrlMarker *marker, const GrlDrcViolation *violation,
           const GArray *shapes)
{
  g_autofree char *a = grl_design_shape_name (design, grl_shapes_at (shapes, violation->a));
  g_autofree char *b = grl_design_shape_name (design, grl_shapes_at (shapes, violation->b));
  const char *const *names = (const char *const *) marker->nets;

  return grl_box_touches (violation->box, marker->box) && g_strv_contains (names, a)
         && g_strv_contains (names, b) && (names[1] == NULL || !g_str_equal (a, b))
         && has_rule (marker, violation->kind == GRL_VIOLATION_SHORT
                                  ? "short"
                                  : grl_rule_get (violation->rule)->name);
}

/* Among fixed shapes, the checker reports only what lies between two conductors. */
static int
rank (const GrlDrcViolation *violation, const GArray *shapes)
{
  const GrlShape *a = grl_shapes_at (shapes, violation->a);
  const GrlShape *b = grl_shapes_at (shapes, violation->b);

  if (!violation->settled)
    return 1;
  return grl_shapes_are_one_conductor (a, b) || grl_shape_is_keepout (a) || grl_shape_is_keepout (b)
                 || !grl_drc_counts_among_fixed (violation)
             ? 0
             : 2;
}

/* A marker may stand for several violations. One among fixed metal comes first, since no rerouting
 * ends it, and then the one that misses by the most. */
static gboolean
is_worse (const GrlDrcViolation *a, const GrlDrcViolation *b, const GArray *shapes)
{
  return rank (a, shapes) != rank (b, shapes) ? rank (a, shapes) > rank (b, shapes)
                                              : a->needed - a->actual > b->needed - b->actual;
}

static void
take_violation (GrlOffence *self, const GrlDrcViolation *violation, const GArray *shapes)
{
  const GrlShape *a = grl_shapes_at (shapes, violation->a);
  const GrlShape *b = grl_shapes_at (shapes, violation->b);

  self->is_settled = rank (violation, shapes) == 2;
  self->miss = (GrlMiss){
    violation->kind == GRL_VIOLATION_SHORT ? GRL_NO_RULE : violation->rule,
    violation->plane,
    violation->box,
    .is_of_one = grl_violation_is_of_one (violation, a, b),
    .measure = { violation->actual, violation->needed },
  };
  if (b->routed && !a->routed)
    set_parties (self, b, violation->side_b, a, violation->side_a);
  else
    set_parties (self, a, violation->side_a, b, violation->side_b);
}

static void
find_violation (GrlOffence *self, const GrlDesign *design, const GrlMarker *marker)
{
  g_autofree GrlTechRules *owned = NULL;
  const GrlTechRules *rules = grl_design_tune_rules (design, NULL, &owned);
  g_autoptr (GArray) shapes = grl_shapes_new ();
  g_autoptr (GArray) violations = grl_drc_violations_new ();
  GrlDrcInput layout = { design->tech, rules, shapes,
                         grl_box_grow (marker->box, grl_drc_halo (rules, marker->plane)) };
  const GrlDrcViolation *worst = NULL;

  grl_design_find_shapes (design, layout.known, grl_drc_planes_read (marker->plane), G_MAXUINT,
                          shapes);
  grl_drc_check_plane (&layout, marker->plane, violations);
  for (guint i = 0; i < violations->len; i++)
    {
      GrlDrcViolation *violation = grl_drc_violations_at (violations, i);

      *violation = grl_drc_as_reported (*violation, shapes, rules);
      if (is_behind (design, marker, violation, shapes)
          && (!worst || is_worse (violation, worst, shapes)))
        worst = violation;
    }
  if (worst != NULL)
    take_violation (self, worst, shapes);
}

/* A pin is the better name for a piece, and an open's box has a piece at each end. */
static void
find_ends (GrlOffence *self, const GrlDesign *design, const GrlMarker *marker)
{
  g_autoptr (GArray) shapes = grl_shapes_new ();
  g_autoptr (GArray) pieces = NULL;
  int ends[2] = { GRL_NONE, GRL_NONE }, n_pieces;

  grl_design_add_net_shapes (design, grl_design_find_net (design, marker->nets[0]), shapes);
  pieces = grl_shapes_find_pieces (shapes, &n_pieces);
  for (int i = 0; i < (int) shapes->len && ends[1] == GRL_NONE; i++)
    if (grl_box_touches (grl_shapes_at (shapes, i)->box, marker->box))
      {
        if (ends[0] == GRL_NONE)
          ends[0] = i;
        else if (grl_ints_at (pieces, i) != grl_ints_at (pieces, ends[0]))
          ends[1] = i;
      }
  if (ends[1] == GRL_NONE)
    return;
  self->is_open = TRUE;
  self->miss = (GrlMiss){ GRL_NO_RULE, marker->plane, marker->box };
  set_parties (self, grl_shapes_at (shapes, ends[1]), grl_shapes_at (shapes, ends[1])->box,
               grl_shapes_at (shapes, ends[0]), grl_shapes_at (shapes, ends[0])->box);
}

static void
find_stray_wire (GrlOffence *self, const GrlDesign *design, const GrlMarker *marker)
{
  g_autoptr (GArray) shapes = grl_shapes_new ();

  grl_design_add_net_shapes (design, grl_design_find_net (design, marker->nets[0]), shapes);
  for (int i = 0; i < (int) shapes->len && self->miss.plane == 0; i++)
    {
      const GrlShape *shape = grl_shapes_at (shapes, i);

      if (!shape->routed || shape->plane != marker->plane
          || !grl_box_touches (shape->box, marker->box))
        continue;
      self->miss = (GrlMiss){ GRL_NO_RULE, marker->plane, marker->box, .is_of_one = TRUE };
      set_parties (self, shape, shape->box, shape, shape->box);
    }
}

/* A wire that is right by itself makes a wrong shape with a pin that lies beside the track. */
static char *
describe_stray_pin (GrlOffence *self, const GrlDesign *design)
{
  g_autoptr (GArray) near = grl_shapes_new ();

  if (self->miss.is_of_one && !GRL_PLANE_IS_CUT (self->miss.plane)
      && self->miss.plane > GRL_METAL_PLANE (1))
    grl_design_find_shapes (design, self->miss.box, GRL_PLANE_BIT (self->miss.plane), G_MAXUINT,
                            near);
  for (int i = 0; i < (int) near->len; i++)
    {
      const GrlShape *shape = grl_shapes_at (near, i);
      GrlPinRef terminal = { shape->owner, shape->item };
      g_autoptr (GArray) pin = grl_shapes_new ();
      g_autofree char *name = NULL;
      GrlPoint by;

      if (shape->kind != GRL_SHAPE_PIN || shape->net != self->shapes[0].net)
        continue;
      grl_design_add_terminal_shapes (design, terminal, pin);
      by = grl_snap_pins (design->tech, pin).by;
      name = grl_design_terminal_name (design, terminal);
      if (by.x == 0 && by.y == 0)
        continue;
      self->has_stray_pin = TRUE;
      self->shapes[1] = *shape;
      return g_strdup_printf (_ ("Pin %s lies %s µm off the nearest track."), name,
                              grl_tech_length (design->tech, MAX (ABS (by.x), ABS (by.y))).text);
    }
  return NULL;
}

static void
put_in_words (GrlOffence *self, const GrlDesign *design, const GrlMarker *marker)
{
  g_autofree char *phrase = NULL, *sentence = NULL, *stray = NULL;

  for (int i = 0; i < 2; i++)
    self->names[i] = grl_design_shape_phrase (design, &self->shapes[i], self->miss.box);
  if (self->is_open)
    {
      self->title = g_strdup_printf (_ ("Net %s is open"), marker->nets[0]);
      self->text = g_strdup_printf (_ ("Nothing joins %s to %s."), self->names[0], self->names[1]);
    }
  else if (has_rule (marker, "layers"))
    {
      self->title =
          g_strdup_printf (_ ("Wiring on %s"), grl_tech_plane_name (design->tech, marker->plane));
      self->text = g_strdup_printf (_ ("The router may not use the layer of %s."), self->names[0]);
    }
  else
    {
      phrase = grl_miss_phrase_between (&self->miss, self->names[0], self->names[1]);
      self->title = grl_miss_title (&self->miss, design->tech);
      stray = describe_stray_pin (self, design);
      /* Translators: makes a sentence of "the distance from … is …" or of "… touches …". */
      sentence = g_strdup_printf (_ ("Here %s."), phrase);
      self->text = stray != NULL && grl_rule_has (self->miss.rule, GRL_TRAIT_BINDS_TO_TRACKS)
                       ? g_strdup (stray)
                       : g_strjoin (" ", sentence, stray, NULL);
    }
}

GrlOffence *
grl_offence_new (const GrlDesign *design, const GrlMarker *marker)
{
  GrlOffence *self = g_atomic_rc_box_new0 (GrlOffence);
  const GrlMarker *own;

  self->markers = find_own_markers (design, marker);
  own = self->markers->len > 0 ? grl_markers_at (self->markers, 0) : NULL;
  if (own != NULL)
    (has_rule (own, "open")     ? find_ends
     : has_rule (own, "layers") ? find_stray_wire
                                : find_violation) (self, design, own);
  if (own != NULL && self->miss.plane != 0)
    put_in_words (self, design, own);
  else
    {
      self->title = grl_marker_describe (marker, design->tech);
      self->text =
          g_strdup (own != NULL ? self->title
                                : _ ("Gridlock’s checker finds no violation here. It may "
                                     "be gone already, or be of a rule that is not checked."));
    }
  return self;
}

GrlOffence *
grl_offence_new_in_words (const char *title, const char *text)
{
  GrlOffence *self = g_atomic_rc_box_new0 (GrlOffence);

  self->markers = grl_markers_new ();
  self->title = g_strdup (title);
  self->text = g_strdup (text);
  return self;
}

static void
clear_offence (gpointer data)
{
  GrlOffence *self = data;

  g_array_unref (self->markers);
  g_free (self->names[0]);
  g_free (self->names[1]);
  g_free (self->title);
  g_free (self->text);
}

void
grl_offence_free (GrlOffence *self)
{
  g_atomic_rc_box_release_full (self, clear_offence);
}
