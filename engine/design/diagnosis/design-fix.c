/* A fix of a design as one edit, with its words and its cost. */
#include "design/diagnosis/settle.h"

#include "base/ints.h"
#include "model/design/changes.h"
#include "model/design/difference.h"
#include "model/design/edit.h"

#include <glib/gi18n-lib.h>

enum
{
  MOST_NAMED_NETS = 3
};

const char *
grl_design_fix_kind_name (GrlDesignFixKind kind)
{
  static const char *const names[GRL_N_DESIGN_FIX_KINDS] = { "reroute",  "cell",  "snap",
                                                             "obstacle", "layer", "library",
                                                             "rule" };

  return names[kind];
}

static gint64
length_of (GrlBox line)
{
  return grl_box_is_empty (line) ? 0 : (gint64) grl_box_width (line) + grl_box_height (line);
}

/* Counts what `segments` have and `others` lack. A wire that is only cut short is not all new. */
static void
count_only_in (GrlDesignFix *self, const GArray *segments, const GArray *others, gint64 *length,
               int *n_vias)
{
  for (guint i = 0; i < segments->len; i++)
    {
      const GrlSegment *segment = grl_segments_at (segments, i);
      GrlBox line = grl_segment_line (segment), own = line;
      gint64 rest = segment->kind == GRL_SEGMENT_WIRE ? length_of (line) : 0;

      for (guint k = 0; k < others->len && segment->kind == GRL_SEGMENT_WIRE; k++)
        {
          const GrlSegment *other = grl_segments_at (others, k);
          GrlBox shared = grl_box_intersection (line, grl_segment_line (other));

          if (other->kind != GRL_SEGMENT_WIRE || other->plane != segment->plane
              || length_of (shared) == 0)
            continue;
          rest -= length_of (shared);
          if (shared.x0 <= own.x0 && shared.y0 <= own.y0)
            own = (GrlBox){ shared.x1, shared.y1, own.x1, own.y1 };
          else if (shared.x1 >= own.x1 && shared.y1 >= own.y1)
            own = (GrlBox){ own.x0, own.y0, shared.x0, shared.y0 };
          else
            own = GRL_BOX_EMPTY;
        }
      if (segment->kind != GRL_SEGMENT_WIRE || (rest > 0 && !grl_box_is_empty (own)))
        self->box = grl_box_union (self->box, own);
      *length += MAX (rest, 0);
      *n_vias += segment->kind == GRL_SEGMENT_VIA;
    }
}

static char *
name_nets (const GrlDesignFix *self)
{
  g_autoptr (GString) names = g_string_new (NULL);
  guint n_nets = self->nets->len;

  if (n_nets > MOST_NAMED_NETS)
    return g_strdup_printf (
        g_dngettext (GETTEXT_PACKAGE, "Reroute %u net.", "Reroute %u nets.", n_nets), n_nets);
  for (int i = 0; i < (int) n_nets; i++)
    g_string_append_printf (names, "%s%s", i > 0 ? ", " : "",
                            grl_design_net (self->design, grl_ints_at (self->nets, i))->name);
  return g_strdup_printf (
      g_dngettext (GETTEXT_PACKAGE, "Reroute net %s.", "Reroute nets %s.", n_nets), names->str);
}

static char *
describe_cost (const GrlDesignFix *self)
{
  gint64 length = self->length_added - self->length_removed;
  int n_vias = self->n_vias_added - self->n_vias_removed;
  GString *cost = g_string_new (NULL);

  if (self->nets->len == 0)
    return g_string_free (g_string_assign (cost, _ ("No wire changes")), FALSE);
  g_string_printf (
      cost, g_dngettext (GETTEXT_PACKAGE, "%u net rerouted", "%u nets rerouted", self->nets->len),
      self->nets->len);
  if (length != 0)
    g_string_append_printf (g_string_append (cost, ", "), _ ("%s%s µm of wire"),
                            length > 0 ? "+" : "−",
                            grl_tech_length (self->design->tech, ABS (length)).text);
  if (n_vias != 0)
    g_string_append_printf (g_string_append (cost, ", "),
                            g_dngettext (GETTEXT_PACKAGE, "%s%d via", "%s%d vias", ABS (n_vias)),
                            n_vias > 0 ? "+" : "−", ABS (n_vias));
  return g_string_free (cost, FALSE);
}

char *
grl_design_fix_describe_cost (const GrlDesignFix *self)
{
  if (self->n_gone <= 1)
    return g_strdup (self->cost);
  return g_strdup_printf (
      g_dngettext (GETTEXT_PACKAGE, "%s · %d marker goes", "%s · %d markers go", self->n_gone),
      self->cost, self->n_gone);
}

GrlDesignFix *
grl_design_fix_new (const GrlProposal *proposal, const GrlDesign *changed, const GrlDesign *settled,
                    GrlBox box, int n_gone)
{
  GrlDesignFix *self = g_atomic_rc_box_new (GrlDesignFix);
  GString *edit = g_string_new (proposal->edit);

  *self = (GrlDesignFix){ proposal->kind,
                          .size = proposal->size,
                          .change = g_strdup (edit->str),
                          .design = grl_design_ref (settled),
                          .box = box,
                          .nets = grl_design_compare_wiring (changed, settled),
                          .n_gone = n_gone };
  for (int i = 0; i < grl_ints_len (self->nets); i++)
    {
      int net = grl_ints_at (self->nets, i);
      const GArray *old = grl_design_net (changed, net)->wiring;
      const GArray *now = grl_design_net (settled, net)->wiring;
      g_autoptr (GArray) removed = grl_segments_subtract (old, now);
      g_autoptr (GArray) added = grl_segments_subtract (now, old);

      grl_edit_add_rewiring (edit, changed, net, now);
      count_only_in (self, added, removed, &self->length_added, &self->n_vias_added);
      count_only_in (self, removed, added, &self->length_removed, &self->n_vias_removed);
    }
  self->edit = g_string_free (edit, FALSE);
  self->text = proposal->text != NULL ? g_strdup (proposal->text) : name_nets (self);
  self->cost = describe_cost (self);
  return self;
}

GrlDesignFix *
grl_design_fix_ref (const GrlDesignFix *self)
{
  return g_atomic_rc_box_acquire ((GrlDesignFix *) self);
}

static void
clear_fix (gpointer data)
{
  GrlDesignFix *self = data;

  g_free (self->text);
  g_free (self->cost);
  g_free (self->edit);
  g_free (self->change);
  grl_design_unref (self->design);
  g_array_unref (self->nets);
}

void
grl_design_fix_unref (GrlDesignFix *self)
{
  g_atomic_rc_box_release_full (self, clear_fix);
}
