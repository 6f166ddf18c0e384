/* Writes changed blockages, fill, power and IO pins. A statement or path that gave a changed shape
 * is dropped, and what has become of its shapes is added at the end, with the same options. */
#include "io/lefdef/def-writer.h"

#include "base/ints.h"
#include "check/lef/pieces.h"

static void
drop (GrlDefWriter *self, const GrlSource *source)
{
  grl_def_writer_replace (self, source->lead.start, source->end);
}

static gboolean
is_touched (const GrlDesign *design, const GrlSource *source)
{
  gboolean is_loose = source->net == GRL_NONE;

  for (int item = source->first; grl_source_gave (source, item); item++)
    if (grl_design_change (design, is_loose ? GRL_CHANGE_LOOSE : GRL_CHANGE_POWER,
                           is_loose ? 0 : source->net, item))
      return TRUE;
  return FALSE;
}

/* Notes the source of each of its items. */
static void
remember (GHashTable *origins, const GrlSource *source)
{
  for (int item = source->first; grl_source_gave (source, item); item++)
    g_hash_table_insert (origins, GINT_TO_POINTER (item), (gpointer) source);
}

static int
compare_statements (gconstpointer left, gconstpointer right)
{
  const GrlShape *a = left, *b = right;

  return a->item != b->item ? a->item - b->item : a->plane - b->plane;
}

/* Shapes of one `item` came from one statement. Returns how many statements were written. */
static int
add_loose_statements (GrlDefWriter *self, GString *text, GArray *shapes, GHashTable *origins)
{
  int n_statements = 0;

  g_array_sort (shapes, compare_statements);
  for (int i = 0; i < (int) shapes->len; i++)
    {
      const GrlShape *shape = grl_shapes_at (shapes, i);
      const GrlSource *source = g_hash_table_lookup (origins, GINT_TO_POINTER (shape->item));
      gboolean opens = i == 0 || compare_statements (shape - 1, shape) != 0;

      if (opens && source != NULL && source->lead.end > source->lead.start
          && grl_shapes_at (self->design->loose, source->first)->plane == shape->plane)
        grl_def_writer_add_span (self, text, source->lead);
      else if (opens)
        {
          g_string_append_printf (text, "\n    - LAYER %s",
                                  grl_tech_plane_name (self->design->tech, shape->plane));
          if (shape->supply)
            g_string_append (text, " + EXCEPTPGNET");
          if (shape->spacing != GRL_LAYER_SPACING)
            g_string_append_printf (text, " + SPACING %d",
                                    (shape->spacing + self->scale - 1) / self->scale);
          else if (shape->rule_width > 0)
            g_string_append_printf (text, " + DESIGNRULEWIDTH %d", shape->rule_width / self->scale);
        }
      n_statements += opens;
      grl_def_writer_add_box (self, g_string_append (text, " RECT"), shape->box);
      if (i + 1 == (int) shapes->len || compare_statements (shape, shape + 1) != 0)
        g_string_append (text, " ;");
    }
  return n_statements;
}

/* The first section with one of these keywords, or else the end of the design. */
static const GrlSource *
find_section (const GrlDesign *design, const char *const *keywords)
{
  const GrlSource *source = NULL;

  for (guint i = 0; i < design->sources->len; i++)
    {
      source = grl_design_source (design, i);
      if (source->kind == GRL_SOURCE_SECTION && g_strv_contains (keywords, source->role))
        break;
    }
  return source;
}

void
grl_def_writer_change_count (GrlDefWriter *self, const GrlSource *section, int by)
{
  if (by != 0)
    g_string_printf (grl_def_writer_replace (self, section->body.start, section->body.end), "%d",
                     MAX (section->n_items + by, 0));
}

/* Drops the touched statements of the sections with this keyword, and gathers their unchanged
 * shapes. Returns how many were dropped from `main`; the counts of any others are put right. */
static int
drop_loose (GrlDefWriter *self, const char *keyword, const GrlSource *main, GArray *shapes,
            GHashTable *origins)
{
  const GrlDesign *design = self->design;
  int n_dropped = 0, n_from_main = 0;

  for (guint i = 0; i < design->sources->len; i++)
    {
      const GrlSource *source = grl_design_source (design, i);

      /* A section comes after its statements. */
      if (source == main)
        n_from_main = n_dropped;
      else if (source->kind == GRL_SOURCE_SECTION)
        grl_def_writer_change_count (self, source, -n_dropped);
      if (source->kind == GRL_SOURCE_SECTION)
        n_dropped = 0;
      if (source->kind != GRL_SOURCE_LOOSE || !g_str_equal (source->role, keyword)
          || !is_touched (design, source))
        continue;
      n_dropped++;
      drop (self, source);
      remember (origins, source);
      for (int item = source->first; grl_source_gave (source, item); item++)
        if (grl_design_change (design, GRL_CHANGE_LOOSE, 0, item) == NULL)
          grl_shapes_add (shapes, *grl_shapes_at (design->loose, item));
    }
  return n_from_main;
}

static void
follow_section (GrlDefWriter *self, const char *keyword, GrlShapeKind kind,
                const GPtrArray *changes)
{
  const GrlSource *section = find_section (self->design, (const char *[]){ keyword, NULL });
  g_autoptr (GHashTable) origins = g_hash_table_new (NULL, NULL);
  g_autoptr (GArray) shapes = grl_shapes_new ();
  g_autoptr (GString) text = g_string_new (NULL);
  int n_dropped = drop_loose (self, keyword, section, shapes, origins), n_added;

  for (guint i = 0; i < changes->len; i++)
    {
      const GrlChange *change = changes->pdata[i];

      if (!change->gone && change->shape.kind == kind)
        grl_shapes_add (shapes, change->shape);
    }
  n_added = add_loose_statements (self, text, shapes, origins);
  if (g_str_equal (section->role, keyword))
    {
      grl_def_writer_change_count (self, section, n_added - n_dropped);
      g_string_assign (grl_def_writer_replace (self, section->end, section->end), text->str);
    }
  else if (n_added > 0)
    {
      section =
          find_section (self->design, (const char *[]){ "FILLS", "SPECIALNETS", "NETS", NULL });
      g_string_printf (grl_def_writer_replace (self, section->lead.start, section->lead.start),
                       "%s %d ;%s\nEND %s\n", keyword, n_added, text->str, keyword);
    }
}

void
grl_def_writer_follow_loose (GrlDefWriter *self)
{
  g_autoptr (GPtrArray) changes = grl_design_list_changes (self->design, GRL_CHANGE_LOOSE, 0);

  if (changes->len == 0)
    return;
  follow_section (self, "BLOCKAGES", GRL_SHAPE_BLOCKAGE, changes);
  follow_section (self, "FILLS", GRL_SHAPE_SPECIAL, changes);
}

/* `source` is NULL for what an edit has added. */
static void
add_power (GrlDefWriter *self, GString *text, const GrlSegment *segment, const GrlSource *source)
{
  gboolean is_path = source != NULL && source->kind != GRL_SOURCE_FIGURE;
  const char *role = source != NULL ? source->role : "STRIPE";

  if (segment->kind == GRL_SEGMENT_PATCH)
    {
      g_string_append_printf (text, "\n      + RECT %s", grl_def_writer_path_layer (self, segment));
      grl_def_writer_add_box (self, text, grl_segment_line (segment));
      return;
    }
  if (is_path)
    grl_def_writer_add_span (self, text, source->body);
  else
    g_string_append (text, "\n      + ROUTED");
  g_string_append_printf (text, " %s %d", grl_def_writer_path_layer (self, segment),
                          segment->width / self->scale);
  if (role != NULL)
    g_string_append_printf (text, " + SHAPE %s", role);
  grl_def_writer_add_path (self, text, segment);
}

static void
follow_power_net (GrlDefWriter *self, int net, const GPtrArray *changes)
{
  const GrlDesign *design = self->design;
  g_autoptr (GHashTable) origins = g_hash_table_new (NULL, NULL);
  g_autoptr (GString) text = g_string_new (NULL);
  gboolean needs_opening = FALSE; /* every path of the clause so far has been dropped */
  gsize end = 0;

  for (guint i = 0; i < design->sources->len; i++)
    {
      const GrlSource *source = grl_design_source (design, i);

      if (source->net != net || source->kind == GRL_SOURCE_FIXED)
        continue;
      end = source->end;
      if (!is_touched (design, source))
        {
          if (needs_opening && source->kind == GRL_SOURCE_PATH)
            grl_def_writer_add_span (
                self, grl_def_writer_replace (self, source->lead.start, source->lead.end),
                source->body);
          needs_opening = FALSE;
          continue;
        }
      needs_opening |= source->kind == GRL_SOURCE_CLAUSE;
      drop (self, source);
      remember (origins, source);
      for (int item = source->first; grl_source_gave (source, item); item++)
        if (grl_design_change (design, GRL_CHANGE_POWER, net, item) == NULL)
          add_power (self, text, grl_design_power_segment (design, net, item), source);
    }
  for (guint i = 0; i < changes->len; i++)
    {
      const GrlChange *change = changes->pdata[i];

      if (!change->gone)
        add_power (self, text, &change->segment,
                   g_hash_table_lookup (origins, GINT_TO_POINTER (change->origin)));
    }
  g_assert (end > 0);
  g_string_assign (grl_def_writer_replace (self, end, end), text->str);
}

void
grl_def_writer_follow_power (GrlDefWriter *self)
{
  g_autoptr (GPtrArray) all = grl_design_list_changes (self->design, GRL_CHANGE_POWER, GRL_NONE);

  for (guint first = 0; first < all->len;)
    {
      int net = ((GrlChange *) all->pdata[first])->index;
      g_autoptr (GPtrArray) changes = grl_design_list_changes (self->design, GRL_CHANGE_POWER, net);

      follow_power_net (self, net, changes);
      first += changes->len;
    }
}

/* `status` is a placement that the pin had, or NULL. Routers may refuse a pin with several ports,
 * so its pieces become ports only if it had several before. */
static void
add_ports (GrlDefWriter *self, GString *text, const GArray *shapes, const GrlSource *status,
           int n_ports)
{
  g_autoptr (GPtrArray) ports = grl_shapes_split_into_ports (shapes, n_ports);

  for (guint i = 0; i < ports->len; i++)
    {
      const GArray *port = ports->pdata[i];
      GrlPoint at = grl_box_centre (grl_shapes_bounds (port));

      at = (GrlPoint){ at.x - at.x % self->scale, at.y - at.y % self->scale };
      if (ports->len > 1)
        g_string_append (text, "\n      + PORT");
      for (int k = 0; k < (int) port->len; k++)
        {
          const GrlShape *shape = grl_shapes_at (port, k);

          g_string_append_printf (text, "\n      + LAYER %s",
                                  grl_tech_plane_name (self->design->tech, shape->plane));
          if (shape->spacing != GRL_LAYER_SPACING)
            g_string_append_printf (text, " SPACING %d", shape->spacing / self->scale);
          else if (shape->rule_width > 0)
            g_string_append_printf (text, " DESIGNRULEWIDTH %d", shape->rule_width / self->scale);
          grl_def_writer_add_box (self, text, grl_box_move (shape->box, -at.x, -at.y));
        }
      if (status != NULL)
        grl_def_writer_add_span (self, text, status->lead);
      else
        g_string_append (text, " + PLACED");
      grl_def_writer_add_point (self, text, at, -1);
      g_string_append (text, " N");
    }
}

/* A pin that has only moved keeps all its text but the points where its ports are placed. */
void
grl_def_writer_follow_io_pins (GrlDefWriter *self)
{
  const GrlDesign *design = self->design;
  const GrlSource *status = NULL;
  int n_ports = 0;

  for (guint i = 0; i < design->sources->len; i++)
    {
      const GrlSource *source = grl_design_source (design, i);
      const GrlChange *change =
          source->io_pin == GRL_NONE
              ? NULL
              : grl_design_change (design, GRL_CHANGE_IO_PIN, source->io_pin, 0);
      GrlPoint by;

      if (change == NULL)
        continue;
      if (grl_shapes_find_offset (grl_design_io_pin (design->base, source->io_pin)->shapes,
                                  change->io_pin.shapes, &by))
        {
          if (source->kind == GRL_SOURCE_PLACEMENT)
            grl_def_writer_add_point (
                self, grl_def_writer_replace (self, source->lead.end, source->body.end),
                (GrlPoint){ source->at.x + by.x, source->at.y + by.y }, -1);
        }
      else if (source->kind == GRL_SOURCE_END)
        {
          add_ports (self, grl_def_writer_replace (self, source->end, source->end),
                     change->io_pin.shapes, g_steal_pointer (&status), n_ports);
          n_ports = 0;
        }
      else
        {
          status = source->kind == GRL_SOURCE_PLACEMENT ? source : status;
          n_ports += source->kind == GRL_SOURCE_PLACEMENT;
          drop (self, source);
        }
    }
}

/* Shapes of one pin count as joined, so they are told apart by number if there are to be pieces. */
GPtrArray *
grl_shapes_split_into_ports (const GArray *shapes, int n_ports)
{
  GPtrArray *ports = g_ptr_array_new_with_free_func ((GDestroyNotify) g_array_unref);
  g_autoptr (GArray) apart = g_array_copy ((GArray *) shapes);
  g_autoptr (GArray) pieces = NULL;
  int n_pieces;

  for (int i = 0; i < (int) apart->len; i++)
    {
      grl_shapes_at (apart, i)->kind = GRL_SHAPE_PIN;
      grl_shapes_at (apart, i)->item = n_ports > 1 ? i : 0;
    }
  pieces = grl_shapes_find_pieces (apart, &n_pieces);
  for (int i = 0; i < n_pieces; i++)
    g_ptr_array_add (ports, grl_shapes_new ());
  for (int i = 0; i < (int) shapes->len; i++)
    grl_shapes_add (ports->pdata[grl_ints_at (pieces, i)], *grl_shapes_at (shapes, i));
  return ports;
}
