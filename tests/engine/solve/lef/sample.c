#include "sample.h"

static void
free_item (gpointer data)
{
  Item *self = data;

  for (int section = 0; section < N_SECTIONS; section++)
    if (self->text[section] != NULL)
      g_string_free (self->text[section], TRUE);
  g_free (self);
}

Sample *
sample_new (int seed)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (seed);
  Sample *self = g_new0 (Sample, 1);

  self->seed = seed;
  self->items = g_ptr_array_new_with_free_func (free_item);
  sample_add_tech (self, random);
  sample_add_layout (self, random);
  return self;
}

void
sample_free (Sample *self)
{
  g_ptr_array_unref (self->items);
  g_free (self);
}

Item *
sample_add_item (Sample *self)
{
  Item *item = g_new0 (Item, 1);

  g_ptr_array_add (self->items, item);
  return item;
}

void
item_add (Item *self, int section, const char *format, ...)
{
  va_list arguments;

  if (self->text[section] == NULL)
    self->text[section] = g_string_new (NULL);
  va_start (arguments, format);
  g_string_append_vprintf (self->text[section], format, arguments);
  va_end (arguments);
}

static void
write_section (GString *out, const Sample *self, SampleForm form, int section)
{
  for (guint i = 0; i < self->items->len; i++)
    {
      const Item *item = self->items->pdata[i];

      if (item->text[section] == NULL || item->left_out
          || (item->breaks_planting && !(form & WITH_CROWDING)))
        continue;
      g_string_append (out, item->text[section]->str);
      if (section == IN_NETS && form & WITH_WIRING && item->text[IN_WIRING] != NULL)
        g_string_append (out, item->text[IN_WIRING]->str);
      if (section == IN_NETS)
        g_string_append (out, " ;\n");
    }
}

char *
sample_to_lef (const Sample *self, SampleForm form)
{
  GString *out = g_string_new ("VERSION 5.8 ;\nUNITS DATABASE MICRONS 1000 ; END UNITS\n");

  g_string_append_printf (out, "MANUFACTURINGGRID %g ;\nSITE core SIZE %g BY %g ; END core\n",
                          um (STEP), um (self->site), um (self->side));
  write_section (out, self, form, IN_HEADER);
  for (int i = 1; i <= self->n_layers; i++)
    {
      const SampleLayer *layer = &self->layers[i];

      g_string_append_printf (
          out, "LAYER m%d TYPE ROUTING ; DIRECTION %s ; PITCH %g ; OFFSET %g ; WIDTH %g ;\n", i,
          layer->lies ? "HORIZONTAL" : "VERTICAL", um (layer->pitch), um (layer->offset),
          um (layer->width));
      write_section (out, self, form, IN_LAYER + GRL_METAL_PLANE (i));
      g_string_append_printf (out, "END m%d\n", i);
      if (i == self->n_layers)
        break;
      g_string_append_printf (out, "LAYER v%d TYPE CUT ;\n", i);
      write_section (out, self, form, IN_LAYER + GRL_CUT_PLANE (i));
      g_string_append_printf (out, "END v%d\n", i);
    }
  write_section (out, self, form, IN_VIAS);
  for (int cell = 0; cell < N_CELLS; cell++)
    {
      g_string_append_printf (out, "MACRO CELL%d CLASS CORE ; SIZE %g BY %g ; SITE core ;\n", cell,
                              um (self->side / N_CELLS), um (self->side));
      write_section (out, self, form, IN_CELL_PINS + cell);
      g_string_append (out, "  OBS\n");
      write_section (out, self, form, IN_CELL_OBSTRUCTIONS + cell);
      g_string_append_printf (out, "  END\nEND CELL%d\n", cell);
    }
  return g_string_free (g_string_append (out, "END LIBRARY\n"), FALSE);
}

static void
write_def_section (GString *out, const Sample *self, SampleForm form, int section, const char *name)
{
  g_autoptr (GString) body = g_string_new (NULL);
  int n_statements = 0;

  write_section (body, self, form, section);
  for (const char *c = body->str; *c != '\0'; c++)
    n_statements += *c == ';';
  if (n_statements > 0)
    g_string_append_printf (out, "%s %d ;\n%sEND %s\n", name, n_statements, body->str, name);
}

char *
sample_to_def (const Sample *self, SampleForm form)
{
  GString *out = g_string_new ("VERSION 5.8 ;\nDESIGN top ;\nUNITS DISTANCE MICRONS 1000 ;\n");

  g_string_append_printf (out, "DIEAREA ( 0 0 ) ( %d %d ) ;\n", self->side, self->side);
  g_string_append_printf (out, "COMPONENTS %d ;\n", N_CELLS);
  for (int cell = 0; cell < N_CELLS; cell++)
    g_string_append_printf (out, "- u%d CELL%d + PLACED ( %d 0 ) N ;\n", cell, cell,
                            cell * self->side / N_CELLS);
  g_string_append (out, "END COMPONENTS\n");
  write_def_section (out, self, form, IN_PINS, "PINS");
  write_def_section (out, self, form, IN_BLOCKAGES, "BLOCKAGES");
  write_def_section (out, self, form, IN_SPECIAL_NETS, "SPECIALNETS");
  write_def_section (out, self, form, IN_NETS, "NETS");
  return g_string_free (g_string_append (out, "END DESIGN\n"), FALSE);
}

GrlDesign *
sample_to_design (const Sample *self, SampleForm form)
{
  g_autofree char *lef = sample_to_lef (self, form), *def = sample_to_def (self, form);
  g_autoptr (GError) error = NULL;
  GrlDesign *design = grl_design_parse ((const char *[]){ "sample.lef", "sample.def", NULL },
                                        (const char *[]){ lef, def }, &error);

  g_assert_no_error (error);
  design->tech->router = (GrlRouterLimits){ self->bottom, self->top };
  return design;
}

GrlCutout *
sample_cut (const Sample *self, SampleForm form)
{
  g_autoptr (GrlDesign) design = sample_to_design (self, form);
  g_autoptr (GError) error = NULL;
  GrlCutout *cutout = grl_cutout_new (design, &self->plan, &error);

  g_assert_no_error (error);
  return cutout;
}

static gboolean
has_marker (const GArray *markers, const GrlMarker *marker)
{
  for (guint i = 0; i < markers->len; i++)
    {
      const GrlMarker *old = grl_markers_at (markers, i);

      if (g_str_equal (old->rule, marker->rule) && old->plane == marker->plane
          && grl_box_covers (old->box, marker->box) && old->actual <= marker->actual)
        return TRUE;
    }
  return FALSE;
}

char *
find_new_marker (const GrlDesign *before, const GrlDesign *after)
{
  g_autoptr (GArray) now = grl_design_check (after, NULL, NULL);
  g_autoptr (GArray) old = now->len > 0 ? grl_design_check (before, NULL, NULL) : NULL;

  for (guint i = 0; i < now->len; i++)
    if (!g_str_equal (grl_markers_at (now, i)->rule, "open")
        && !has_marker (old, grl_markers_at (now, i)))
      {
        g_autofree char *what = grl_marker_describe (grl_markers_at (now, i), after->tech);
        g_autofree char *where = grl_box_to_microns (grl_markers_at (now, i)->box, after->tech);

        return g_strdup_printf ("%s at %s", what, where);
      }
  return NULL;
}
