#include "io/cell/cell-lef.h"

#include "base/file.h"
#include "base/text.h"
#include "cell/native.h"
#include "io/cell/lef-text.h"

static GrlNumberText
microns (int length)
{
  return grl_number ((double) length / GRL_ARTWORK_UNITS);
}

static GrlNumberText
option_microns (const GrlArchitecture *architecture, GrlOptionId id)
{
  return microns (grl_architecture_get (architecture, id) * GRL_UNITS_PER_NM);
}

/* LEF has no quoting, so what would end a word or begin a comment becomes "_". */
static char *
as_word (const char *name)
{
  char *word = g_strdup (name);

  for (char *c = word; *c != '\0'; c++)
    if (!g_ascii_isgraph (*c) || strchr (";#\"\\", *c) != NULL)
      *c = '_';
  return word;
}

static void
put_rect (GString *lef, const char *indent, GrlBox box)
{
  g_string_append_printf (lef, "%sRECT %s %s %s %s ;\n", indent, microns (box.x0).text,
                          microns (box.y0).text, microns (box.x1).text, microns (box.y1).text);
}

/* The spacing is the least that the grid leaves beside a wire or between two ends. */
static void
put_metal (GString *lef, const GrlArchitecture *architecture, int layer)
{
  gboolean is_m1 = layer == GRL_LAYER_M1;
  int cpp = grl_architecture_get (architecture, GRL_OPTION_CPP) * GRL_UNITS_PER_NM;
  int m1_pitch = grl_architecture_get (architecture, GRL_OPTION_M1_PITCH) * GRL_UNITS_PER_NM;
  int track = grl_architecture_get (architecture, GRL_OPTION_TRACK_PITCH) * GRL_UNITS_PER_NM;
  int width = grl_artwork_size (architecture, GRL_SIZE_M0_WIDTH + layer - GRL_LAYER_M0);
  int lowest = (grl_architecture_get (architecture, GRL_OPTION_HEIGHT) * GRL_UNITS_PER_NM
                - (grl_architecture_get (architecture, GRL_OPTION_TRACKS) - 1) * track)
               / 2;
  const char *name = grl_cell_layer_name (layer);

  g_string_append_printf (
      lef,
      "LAYER %s\n  TYPE ROUTING ;\n  DIRECTION %s ;\n  PITCH %s ;\n"
      "  OFFSET %s ;\n  WIDTH %s ;\n  SPACING %s ;\nEND %s\n\n",
      name, is_m1 ? "VERTICAL" : "HORIZONTAL", microns (is_m1 ? m1_pitch : track).text,
      microns (is_m1 ? cpp / 2 % m1_pitch : lowest % track).text, microns (width).text,
      microns (MAX (1, MIN (m1_pitch, track) - width)).text, name);
}

static void
put_via (GString *lef, const GrlArchitecture *architecture, int layer)
{
  GrlBox cut = grl_artwork_cut (architecture, layer);
  int enclosure = grl_artwork_size (architecture, GRL_SIZE_ENCLOSURE);
  GrlMask mask = grl_mask_of_metal (layer);

  g_string_append_printf (lef, "VIA %s_CUT DEFAULT\n", grl_mask_name (mask + 1));
  for (GrlMask part = mask; part <= mask + 2; part++)
    {
      gboolean is_horizontal = part == GRL_MASK_M0 || part == GRL_MASK_M2;

      g_string_append_printf (lef, "  LAYER %s ;\n", grl_mask_name (part));
      put_rect (
          lef, "    ",
          grl_box_grow_xy (cut, is_horizontal * enclosure, (part == GRL_MASK_M1) * enclosure));
    }
  g_string_append_printf (lef, "END %s_CUT\n\n", grl_mask_name (mask + 1));
}

static void
put_technology (GString *lef, const GrlArchitecture *architecture)
{
  g_string_append_printf (lef,
                          "UNITS\n  DATABASE MICRONS %d ;\nEND UNITS\n\nMANUFACTURINGGRID %s ;\n\n",
                          GRL_ARTWORK_UNITS, microns (1).text);
  for (int layer = GRL_LAYER_M0; layer <= GRL_LAYER_M2; layer++)
    {
      const char *cut = grl_mask_name (grl_mask_of_metal (layer) - 1);

      if (layer > GRL_LAYER_M0)
        g_string_append_printf (lef, "LAYER %s\n  TYPE CUT ;\nEND %s\n\n", cut, cut);
      put_metal (lef, architecture, layer);
    }
  put_via (lef, architecture, GRL_LAYER_M0);
  put_via (lef, architecture, GRL_LAYER_M1);
}

static void
put_site (GString *lef, const GrlArchitecture *architecture, const char *site)
{
  g_string_append_printf (lef,
                          "SITE %s\n  CLASS CORE ;\n  SYMMETRY Y ;\n  SIZE %s BY %s ;\nEND %s\n\n",
                          site, option_microns (architecture, GRL_OPTION_CPP).text,
                          option_microns (architecture, GRL_OPTION_HEIGHT).text, site);
}

/* Nothing under it is of use to a router. */
static GrlMask
lowest_metal (const GrlArtwork *cell)
{
  return grl_cell_spec_is_native (cell->layout->spec) ? GRL_MASK_M1 : GRL_MASK_M0;
}

static const char *
direction_of (const GrlSignal *pin)
{
  if (pin->inout)
    return "INOUT";
  return pin->kind == GRL_SIGNAL_INPUT ? "INPUT" : "OUTPUT";
}

/* The routed metal of a pin's net, or with GRL_NONE that of every net that is no pin. */
static void
put_routed (GString *lef, const GrlArtwork *cell, int pin)
{
  for (GrlMask mask = lowest_metal (cell); mask < GRL_N_MASKS; mask++)
    for (guint i = 0, n = 0; i < cell->shapes->len; i++)
      {
        const GrlMaskShape *shape = grl_artwork_shape (cell, i);

        if (shape->mask != mask || shape->cause == GRL_DRAWN_ALWAYS
            || (cell->layout->ports[shape->net].layer != 0 ? shape->net : GRL_NONE) != pin)
          continue;
        if (n++ == 0)
          g_string_append_printf (lef, "      LAYER %s ;\n", grl_mask_name (mask));
        put_rect (lef, "        ", shape->box);
      }
}

static void
put_pins (GString *lef, const GrlArtwork *cell)
{
  const GrlNetlist *netlist = cell->layout->spec->netlist;

  for (int i = 0; i < grl_netlist_n_signals (netlist); i++)
    if (cell->layout->ports[i].layer != 0)
      {
        const GrlSignal *signal = grl_netlist_signal (netlist, i);
        g_autofree char *name = as_word (signal->name);

        g_string_append_printf (lef, "  PIN %s\n    DIRECTION %s ;\n    USE SIGNAL ;\n    PORT\n",
                                name, direction_of (signal));
        put_routed (lef, cell, i);
        g_string_append_printf (lef, "    END\n  END %s\n", name);
      }
  for (GrlMosType row = 0; row < GRL_N_ROWS; row++)
    {
      g_autofree char *name = as_word (grl_artwork_rail_name (cell, row));

      g_string_append_printf (lef,
                              "  PIN %s\n    DIRECTION INOUT ;\n    USE %s ;\n"
                              "    SHAPE ABUTMENT ;\n    PORT\n      LAYER %s ;\n",
                              name, row == GRL_PMOS ? "POWER" : "GROUND",
                              grl_mask_name (lowest_metal (cell)));
      put_rect (lef, "        ", cell->rails[row]);
      g_string_append_printf (lef, "    END\n  END %s\n", name);
    }
}

static void
put_macro (GString *lef, const GrlArtwork *cell, const char *site)
{
  g_autofree char *name = as_word (cell->name);
  g_autoptr (GString) obstructions = g_string_new (NULL);

  g_string_append_printf (lef,
                          "MACRO %s\n  CLASS CORE ;\n  ORIGIN 0 0 ;\n  FOREIGN %s 0 0 ;\n"
                          "  SIZE %s BY %s ;\n  SYMMETRY X Y ;\n  SITE %s ;\n",
                          name, name, microns (cell->boundary.x1).text,
                          microns (cell->boundary.y1).text, site);
  put_pins (lef, cell);
  put_routed (obstructions, cell, GRL_NONE);
  if (obstructions->len > 0)
    g_string_append_printf (lef, "  OBS\n%s  END\n", obstructions->str);
  g_string_append_printf (lef, "END %s\n\n", name);
}

char *
grl_cells_to_lef (const GPtrArray *cells)
{
  const GrlArchitecture *architecture =
      &((GrlArtwork *) cells->pdata[0])->layout->spec->architecture;
  g_autofree char *name = g_strconcat ("site_", architecture->name, NULL);
  g_autofree char *site = as_word (*architecture->site != '\0' ? architecture->site : name);
  GString *lef = g_string_new ("VERSION 5.8 ;\nBUSBITCHARS \"[]\" ;\nDIVIDERCHAR \"/\" ;\n\n");

  if (!grl_architecture_is_native (architecture))
    put_technology (lef, architecture);
  put_site (lef, architecture, site);
  for (guint i = 0; i < cells->len; i++)
    put_macro (lef, cells->pdata[i], site);
  return g_string_free (g_string_append (lef, "END LIBRARY\n"), FALSE);
}

gboolean
grl_cells_save_lef (const GPtrArray *cells, const char *path, GError **error)
{
  g_autofree char *text = grl_cells_to_lef (cells);

  return grl_file_write (path, text, -1, error);
}
