/* Edits of signal wiring, and segments as their words. */
#include "model/design/draft.h"

#define MOST_MASK 999      /* a via has a digit for each of its layers */
#define NO_RULE "default"  /* the layer's own width and spacing */
#define NOT_GIVEN G_MININT /* for an extension */

/* Stands for the net's rule until the net has been read. */
static const GrlNonDefaultRule rule_of_net;

static gboolean
read_rule (GrlDesignDraft *self, GrlSegment *segment, GError **error)
{
  const GPtrArray *rules = self->design->rules;

  for (guint i = 0; i < rules->len && *self->next != NULL; i++)
    if (g_str_equal (((GrlNonDefaultRule *) rules->pdata[i])->name, *self->next))
      {
        segment->rule = rules->pdata[i];
        self->next++;
        return TRUE;
      }
  segment->rule = NULL;
  return grl_design_draft_accept (self, NO_RULE)
         || grl_fail (error, GRL_ERROR_EDIT, _ ("there is no non-default rule %s"),
                      *self->next ? *self->next : "");
}

static gboolean
read_mask (GrlDesignDraft *self, GrlSegment *segment, GError **error)
{
  return (*self->next != NULL && grl_parse_int (*self->next++, &segment->mask) && segment->mask >= 0
          && segment->mask <= MOST_MASK)
         || grl_fail (error, GRL_ERROR_EDIT, _ ("a mask is a number from 0 to %d"), MOST_MASK);
}

static gboolean
read_ends (GrlDesignDraft *self, GrlSegment *wire, gboolean backwards, GError **error)
{
  if (!grl_design_draft_read_point (self, error))
    return FALSE;
  wire->extension_from = backwards ? self->point.y : self->point.x;
  wire->extension_to = backwards ? self->point.x : self->point.y;
  return MIN (self->point.x, self->point.y) >= 0
         || grl_fail (error, GRL_ERROR_EDIT, _ ("a wire cannot end short of its points"));
}

static gboolean
read_options (GrlDesignDraft *self, GrlSegment *segment, gboolean backwards, GError **error)
{
  for (gboolean valid = TRUE; valid;)
    if (grl_design_draft_accept (self, "fixed"))
      segment->locked = TRUE;
    else if (grl_design_draft_accept (self, "mask"))
      valid = read_mask (self, segment, error);
    else if (grl_design_draft_accept (self, "rule"))
      valid = read_rule (self, segment, error);
    else if (segment->kind == GRL_SEGMENT_WIRE && grl_design_draft_accept (self, "ends"))
      valid = read_ends (self, segment, backwards, error);
    else if (segment->kind == GRL_SEGMENT_VIA && grl_design_draft_accept (self, "turned"))
      {
        valid = grl_design_draft_read_orient (self, error);
        segment->orient = self->orient;
      }
    else
      return TRUE;
  return FALSE;
}

/* Leaves the segment's two points in `from` and in the draft's `point`. */
static gboolean
read_points (GrlDesignDraft *self, GrlSegment *segment, GError **error)
{
  if (segment->kind == GRL_SEGMENT_VIA
          ? !grl_design_draft_read_via (self, error)
          : !grl_design_draft_read_plane (self, &segment->plane, error))
    return FALSE;
  if (segment->kind == GRL_SEGMENT_PATCH)
    {
      if (!grl_design_draft_read_box (self, error))
        return FALSE;
      segment->from = (GrlPoint){ self->box.x0, self->box.y0 };
      self->point = (GrlPoint){ self->box.x1, self->box.y1 };
      return TRUE;
    }
  if (!grl_design_draft_read_point (self, error))
    return FALSE;
  segment->from = self->point;
  if (segment->kind == GRL_SEGMENT_VIA)
    {
      segment->via = self->via;
      return TRUE;
    }
  segment->extension_from = NOT_GIVEN;
  return grl_design_draft_read_point (self, error)
         && (self->point.x == segment->from.x || self->point.y == segment->from.y
             || grl_fail (error, GRL_ERROR_EDIT, _ ("a wire is horizontal or vertical")));
}

static const char *const kind_names[] = {
  [GRL_SEGMENT_WIRE] = "wire",
  [GRL_SEGMENT_VIA] = "via",
  [GRL_SEGMENT_PATCH] = "patch",
};

gboolean
grl_design_draft_read_segments (GrlDesignDraft *self, GError **error)
{
  for (;;)
    {
      GrlSegment segment = { .rule = &rule_of_net };
      gboolean backwards;
      GrlBox line;

      while (!grl_design_draft_accept (self, kind_names[segment.kind]))
        if (segment.kind++ == GRL_SEGMENT_PATCH)
          return self->segments->len > 0;
      if (!read_points (self, &segment, error))
        return FALSE;
      backwards = self->point.x < segment.from.x || self->point.y < segment.from.y;
      line = grl_box_around (segment.from.x, segment.from.y, self->point.x, self->point.y);
      segment.from = (GrlPoint){ line.x0, line.y0 };
      segment.to = (GrlPoint){ line.x1, line.y1 };
      if (!grl_design_draft_check_box (self, line, error)
          || !read_options (self, &segment, backwards, error))
        return FALSE;
      g_array_append_val (self->segments, segment);
    }
}

static GrlSegment
usual_wire (const GrlTech *tech, const GrlSegment *wire)
{
  return grl_segment_wire (tech, wire->rule, GRL_PLANE_LAYER (wire->plane), wire->from, wire->to);
}

/* Fills in what follows from the net. */
static gboolean
finish_segments (GrlDesignDraft *self, GError **error)
{
  const GrlDesignNet *net = grl_design_net (self->design, self->net);

  if (!net->regular)
    return grl_fail (error, GRL_ERROR_EDIT,
                     _ ("%s is not a signal net; power has straps and power vias"), net->name);
  for (guint i = 0; i < self->segments->len; i++)
    {
      GrlSegment *segment = grl_segments_at (self->segments, i), usual;

      if (segment->rule == &rule_of_net)
        segment->rule = net->rule;
      if (segment->kind != GRL_SEGMENT_WIRE)
        continue;
      usual = usual_wire (self->design->tech, segment);
      segment->width = usual.width;
      if (segment->extension_from == NOT_GIVEN)
        {
          segment->extension_from = usual.extension_from;
          segment->extension_to = usual.extension_to;
        }

      /* The DEF need not spell out the usual extension. */
      if (!grl_design_draft_check_box (
              self,
              (GrlBox){
                  .x1 =
                      segment->extension_from == usual.extension_from ? 0 : segment->extension_from,
                  .y1 = segment->extension_to == usual.extension_to ? 0 : segment->extension_to },
              error))
        return FALSE;
    }
  return TRUE;
}

static void
add_segment (GString *edit, const GrlDesign *design, int net, const GrlSegment *segment)
{
  const GrlTech *tech = design->tech;
  GrlSegment usual = segment->kind == GRL_SEGMENT_WIRE ? usual_wire (tech, segment) : *segment;

  grl_edit_add_name (edit, kind_names[segment->kind]);
  if (segment->kind == GRL_SEGMENT_PATCH)
    grl_edit_add_place (edit, tech, segment->plane, grl_segment_line (segment));
  else
    {
      grl_edit_add_name (edit, segment->kind == GRL_SEGMENT_VIA
                                   ? grl_tech_via (tech, segment->via)->name
                                   : grl_tech_plane_name (tech, segment->plane));
      grl_edit_add_point (edit, tech, segment->from);
    }
  if (segment->kind == GRL_SEGMENT_WIRE)
    grl_edit_add_point (edit, tech, segment->to);
  if (segment->extension_from != usual.extension_from
      || segment->extension_to != usual.extension_to)
    grl_edit_add_point (g_string_append (edit, " ends"), tech,
                        (GrlPoint){ segment->extension_from, segment->extension_to });
  if (segment->orient != GRL_ORIENT_N)
    g_string_append_printf (edit, " turned %s", grl_orient_name (segment->orient));
  if (segment->mask != 0)
    g_string_append_printf (edit, " mask %d", segment->mask);
  if (segment->rule != grl_design_net (design, net)->rule)
    grl_edit_add_name (g_string_append (edit, " rule"),
                       segment->rule ? segment->rule->name : NO_RULE);
  if (segment->locked)
    g_string_append (edit, " fixed");
}

static void
add_segments (GString *edit, const char *verb, const GrlDesign *design, int net,
              const GArray *segments)
{
  guint n_added = 0;

  for (guint i = 0; i < segments->len; i++)
    if (!grl_segments_at (segments, i)->special)
      {
        if (n_added++ == 0)
          grl_edit_begin (edit, verb);
        add_segment (edit, design, net, grl_segments_at (segments, i));
      }
  if (n_added > 0)
    grl_edit_add_name (g_string_append (edit, " on"), grl_design_net (design, net)->name);
}

void
grl_edit_add_rewiring (GString *edit, const GrlDesign *design, int net, const GArray *wiring)
{
  const GArray *old = grl_design_net (design, net)->wiring;
  g_autoptr (GArray) gone = grl_segments_subtract (old, wiring);
  g_autoptr (GArray) added = grl_segments_subtract (wiring, old);

  add_segments (edit, "delete", design, net, gone);
  add_segments (edit, "add", design, net, added);
}

gboolean
grl_design_edit_add_wiring (GrlDesignDraft *self, GError **error)
{
  if (!finish_segments (self, error))
    return FALSE;
  grl_design_put_wiring (
      self->design, self->net,
      g_array_append_vals (g_array_copy (grl_design_net (self->design, self->net)->wiring),
                           self->segments->data, self->segments->len));
  return TRUE;
}

gboolean
grl_design_edit_delete_wiring (GrlDesignDraft *self, GError **error)
{
  const GrlDesignNet *net = grl_design_net (self->design, self->net);
  g_autoptr (GArray) missing = NULL;
  g_autoptr (GString) words = NULL;

  if (!finish_segments (self, error))
    return FALSE;
  missing = grl_segments_subtract (self->segments, net->wiring);
  if (missing->len > 0)
    {
      add_segment (words = g_string_new (NULL), self->design, self->net,
                   grl_segments_at (missing, 0));
      return grl_fail (error, GRL_ERROR_EDIT, _ ("net %s has no “%s”"), net->name, words->str + 1);
    }
  grl_design_put_wiring (self->design, self->net,
                         grl_segments_subtract (net->wiring, self->segments));
  return TRUE;
}

gboolean
grl_design_edit_unroute (GrlDesignDraft *self, GError **error)
{
  const GArray *old = grl_design_net (self->design, self->net)->wiring;
  GArray *kept;

  if (!finish_segments (self, error))
    return FALSE;
  kept = grl_segments_new ();
  for (guint i = 0; i < old->len; i++)
    if (grl_segments_at (old, i)->locked)
      g_array_append_vals (kept, grl_segments_at (old, i), 1);
  grl_design_put_wiring (self->design, self->net, kept);
  return TRUE;
}
