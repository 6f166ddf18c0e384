/* LEF: the statements at the top of a file, vias and non-default rules. */
#include "io/lefdef/reader.h"

#include <glib/gi18n-lib.h>

#define HARMLESS                                                                                   \
  "VERSION BUSBITCHARS DIVIDERCHAR NAMESCASESENSITIVE NOWIREEXTENSIONATPIN FIXEDMASK ANTENNA* "    \
  "DIELECTRIC INPUTPIN* OUTPUTPIN* INOUTPIN*"

static void
read_via (GrlReader *self)
{
  int line = self->line;
  const char *name = grl_reader_name (self);
  gpointer first_name, first;
  gboolean is_again = g_hash_table_lookup_extended (self->vias, name, &first_name, &first);
  GrlViaType *via = grl_reader_add_via (self, name);
  GrlViaRecipe recipe = { 0 };

  if (is_again)
    {
      grl_design_warn (self->design, self->file, line,
                       _ ("via %s is defined again; the first definition counts"), name);
      g_hash_table_replace (self->vias, first_name, first);
    }
  for (; grl_reader_is_any (self, "DEFAULT GENERATED TOPOFSTACKONLY"); grl_reader_next (self))
    via->is_default |= grl_reader_is (self, "DEFAULT");
  while (grl_reader_via_parameter (self, &recipe))
    grl_reader_expect (self, ";");
  grl_reader_generate_via (self, &recipe, via);
  grl_read_lef_geometry (self, grl_shape_on (0, GRL_BOX_EMPTY, GRL_SHAPE_WIRE), via->shapes);
  grl_reader_expect (self, name);
  grl_via_type_finish (via);
  if (is_again)
    g_ptr_array_set_size (self->tech->vias, (int) self->tech->vias->len - 1);
}

static void
read_site (GrlReader *self)
{
  const char *name = grl_reader_name (self);

  while (grl_reader_until (self, "END"))
    {
      if (grl_reader_accept (self, "SIZE"))
        g_hash_table_insert (self->sites, (char *) name,
                             GINT_TO_POINTER (grl_reader_distance (self)));
      grl_reader_skip_statement (self);
    }
  grl_reader_expect (self, name);
}

static void
read_rule_layer (GrlReader *self, GrlNonDefaultRule *rule)
{
  g_autofree char *name = g_strdup (self->word->str);
  int layer = GRL_PLANE_LAYER (grl_reader_plane (self, FALSE));

  while (grl_reader_until (self, "END"))
    {
      if (grl_reader_accept (self, "WIDTH"))
        rule->width[layer] = grl_reader_distance (self);
      else if (grl_reader_accept (self, "SPACING"))
        rule->spacing[layer] = grl_reader_distance (self);
      grl_reader_pass_over (self, "RESISTANCE CAPACITANCE EDGECAPACITANCE DIAGWIDTH");
    }
  grl_reader_expect (self, name);
}

static void
read_non_default_rule (GrlReader *self)
{
  GrlNonDefaultRule *rule = g_new0 (GrlNonDefaultRule, 1);

  rule->name = grl_reader_name (self);
  g_ptr_array_add (self->design->rules, rule);
  while (grl_reader_until (self, "END"))
    if (grl_reader_accept (self, "LAYER"))
      read_rule_layer (self, rule);
    else if (grl_reader_accept (self, "VIA"))
      {
        g_autofree char *name = g_strdup (self->word->str);

        read_via (self);
        grl_reader_give_via (self, rule, name);
      }
    else if (grl_reader_accept (self, "USEVIA"))
      {
        if (!grl_reader_give_via (self, rule, self->word->str))
          grl_reader_remark (self, self->design->skipped, "USEVIA");
        grl_reader_skip_statement (self);
      }
    else if (grl_reader_accept (self, "SPACING"))
      grl_reader_skip_block (self, "SPACING");
    else
      {
        rule->hard_spacing |= grl_reader_is (self, "HARDSPACING");
        grl_reader_pass_over (self, "HARDSPACING PROPERTY");
      }
  grl_reader_accept (self, rule->name);
}

static void
read_setting (GrlReader *self)
{
  if (grl_reader_accept (self, "CLEARANCEMEASURE"))
    self->tech->rules.max_xy = grl_reader_is (self, "MAXXY");
  else if (grl_reader_is (self, "MAXVIASTACK"))
    grl_reader_unmodelled (self, "MAXVIASTACK", NULL);
  else
    {
      grl_reader_pass_over (self, HARMLESS);
      return;
    }
  grl_reader_skip_statement (self);
}

/* A property of the whole library has its value here, and that may be a rule. */
static void
read_property_definitions (GrlReader *self)
{
  while (grl_reader_until (self, "END"))
    {
      if (grl_reader_accept (self, "LIBRARY") && grl_reader_is_any (self, "LEF58_* LEF57_*")
          && !grl_reader_note_family (self))
        {
          const char *name = grl_reader_name (self);

          if (grl_reader_accept (self, "STRING") && !grl_reader_is (self, ";"))
            {
              g_ptr_array_add (self->library_properties, (char *) name);
              g_ptr_array_add (self->library_properties, (char *) grl_reader_name (self));
            }
        }
      grl_reader_skip_statement (self);
    }
  grl_reader_expect (self, "PROPERTYDEFINITIONS");
}

void
grl_read_lef (GrlReader *self)
{
  self->scale = self->tech->rules.units;
  while (!self->at_end)
    if (grl_reader_accept (self, "LAYER"))
      grl_read_lef_layer (self);
    else if (grl_reader_accept (self, "MACRO"))
      grl_read_lef_macro (self);
    else if (grl_reader_accept (self, "VIA"))
      read_via (self);
    else if (grl_reader_accept (self, "SITE"))
      read_site (self);
    else if (grl_reader_accept (self, "NONDEFAULTRULE"))
      read_non_default_rule (self);
    else if (grl_reader_accept (self, "SPACING"))
      grl_read_lef_same_net_spacing (self);
    else if (grl_reader_accept (self, "PROPERTYDEFINITIONS"))
      read_property_definitions (self);
    else if (grl_reader_accept (self, "VIARULE"))
      grl_read_lef_via_rule (self);
    else if (grl_reader_accept (self, "ARRAY")
             || grl_reader_is_any (self, "UNITS NOISETABLE CORRECTIONTABLE IRDROP"))
      grl_reader_skip_block (self, grl_reader_name (self));
    else if (grl_reader_accept (self, "BEGINEXT"))
      while (grl_reader_until (self, "ENDEXT"))
        grl_reader_next (self);
    else if (grl_reader_accept (self, "END"))
      {
        /* Files are often joined end to end, so END LIBRARY does not stop us. Any other END closes
         * a block whose statements have been skipped. */
        grl_reader_next (self);
      }
    else if (!grl_read_lef_library_rule (self))
      read_setting (self);
  grl_reader_put_back_side_last (self);
}
