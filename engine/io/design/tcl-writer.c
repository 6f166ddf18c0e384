/* The changes of a design, as commands for OpenROAD. */
#include "io/design/design-export.h"

#include "base/ints.h"
#include "io/design/design-files.h"
#include "model/design/changes.h"
#include "model/design/edit.h"
#include "model/design/floor.h"
#include "model/tech/real.h"

#include <glib/gi18n-lib.h>

/* OpenDB's names, in the order of GrlOrient. */
static const char *const orients[] = { "R0", "R90", "R180", "R270", "MY", "MXR90", "MX", "MYR90" };

/* A backslash before everything special keeps any name one word, with nothing substituted. What is
 * not ASCII goes by its number, since Tcl reads a script in the locale's encoding. */
char *
grl_tcl_quote (const char *name)
{
  g_autofree char *valid = g_utf8_make_valid (name, -1);
  g_autofree gunichar2 *units = g_utf8_to_utf16 (valid, -1, NULL, NULL, NULL);
  GString *word = g_string_new (*name == '\0' ? "{}" : NULL);

  for (const gunichar2 *at = units; *at; at++)
    if (*at > 0x7f)
      g_string_append_printf (word, "\\u%04x", *at);
    else if (!g_ascii_isgraph (*at))
      g_string_append_printf (word, "\\%03o", *at);
    else
      g_string_append_printf (word, "%s%c",
                              g_ascii_ispunct (*at) && !strchr ("_./", *at) ? "\\" : "", *at);
  return g_string_free (word, FALSE);
}

/* A cell that has followed this one into the sites that it left is no reason to pad it. */
static gboolean
has_left_a_gap (const GrlDesign *design, const GrlComponent *component)
{
  g_autoptr (GArray) near = grl_ints_new ();
  GrlBox now = grl_component_outline (component);
  int back = component->first_at.x - component->at.x;
  GrlBox gap = back < 0 ? (GrlBox){ now.x0 + back, now.y0, now.x0, now.y1 }
                        : (GrlBox){ now.x1, now.y0, now.x1 + back, now.y1 };

  grl_design_find_components (design, gap, near);
  for (int i = 0; i < grl_ints_len (near); i++)
    {
      const GrlComponent *other = grl_design_component (design, grl_ints_at (near, i));

      if (grl_box_overlaps (grl_component_outline (other), gap) && !grl_component_is_filler (other))
        return FALSE;
    }
  return TRUE;
}

static void
append_move (GString *text, const GrlDesign *design, const GrlComponent *component)
{
  g_autofree char *name = grl_tcl_quote (component->name);
  int site = component->macro->site_width;
  int n_sites = site > 0 ? (component->at.x - component->first_at.x) / site : 0;

  g_string_append_printf (text, "set inst [$block findInst %s]\n", name);
  if (component->locked)
    g_string_append (text,
                     "set status [$inst getPlacementStatus]\n$inst setPlacementStatus PLACED\n");
  g_string_append_printf (text, "$inst setOrient %s\n", orients[component->orient]);
  g_string_append_printf (text,
                          "$inst setLocation [expr {round(%s * $dbu)}] [expr {round(%s * $dbu)}]\n",
                          grl_tech_length (design->tech, component->at.x).text,
                          grl_tech_length (design->tech, component->at.y).text);

  if (component->locked)
    g_string_append (text, "$inst setPlacementStatus $status\n");

  /* The padding keeps the legaliser from closing the gap that a small shift has opened. */
  else if (n_sites != 0 && ABS (n_sites) <= GRL_MAX_CELL_SHIFT
           && component->at.y == component->first_at.y && has_left_a_gap (design, component))
    g_string_append_printf (text, "dpl::set_padding_inst $inst %d %d\n", MAX (n_sites, 0),
                            MAX (-n_sites, 0));
}

static void
append_deletion (GString *text, const GrlComponent *component)
{
  g_autofree char *name = grl_tcl_quote (component->name);

  g_string_append_printf (text, "odb::dbInst_destroy [$block findInst %s]\n", name);
}

static void
append_creation (GString *text, const GrlDesign *design, int index)
{
  GrlComponent component = *grl_design_component (design, index);
  g_autofree char *name = grl_tcl_quote (component.name),
                  *master = grl_tcl_quote (component.macro->name);

  g_string_append_printf (text, "odb::dbInst_create $block [[ord::get_db] findMaster %s] %s\n",
                          master, name);
  component.first_at = component.at;
  append_move (text, design, &component);
  g_string_append (text, "$inst setPlacementStatus PLACED\n");
  for (int i = 0; i < (int) component.macro->pins->len; i++)
    {
      int net = grl_design_terminal_net (design, (GrlPinRef){ index, i });
      g_autofree char *pin = grl_tcl_quote (grl_macro_pin (component.macro, i)->name),
                      *supply = NULL;

      if (net == GRL_NONE || !grl_design_net (design, net)->special)
        continue;
      supply = grl_tcl_quote (grl_design_net (design, net)->name);
      g_string_append_printf (text, "[$inst findITerm %s] connect [$block findNet %s]\n", pin,
                              supply);
    }
}

char *
grl_design_moves_to_tcl (const GrlDesign *design)
{
  GString *text =
      g_string_new ("set block [ord::get_db_block]\nset dbu [$block getDbUnitsPerMicron]\n");

  for (int i = 0; i < (int) design->components->len; i++)
    {
      const GrlComponent *component = grl_design_component (design, i);

      if (grl_design_cell_is_added (design, i))
        {
          if (component->placed)
            append_creation (text, design, i);
        }
      else if (grl_design_cell_is_deleted (design, i))
        append_deletion (text, component);
      else if (component->moved)
        append_move (text, design, component);
    }
  return g_string_free (text, FALSE);
}

/* Lengths are written in microns, since the database's units need not be ours. */
static void
append_point (GString *text, const GrlTech *tech, int x, int y)
{
  g_string_append_printf (text, " [gridlock_dbu %s] [gridlock_dbu %s]",
                          grl_tech_length (tech, x).text, grl_tech_length (tech, y).text);
}

static void
append_box (GString *text, const GrlTech *tech, GrlBox box)
{
  append_point (text, tech, box.x0, box.y0);
  append_point (text, tech, box.x1, box.y1);
}

static void
append_lookup (GString *text, const char *command, const char *name)
{
  g_autofree char *word = grl_tcl_quote (name);

  g_string_append_printf (text, " [gridlock_need %s %s]", command, word);
}

static void
append_layer (GString *text, const GrlTech *tech, int plane)
{
  append_lookup (text, "$tech findLayer", grl_tech_plane_name (tech, plane));
}

static void
append_via (GString *text, const GrlViaType *via)
{
  append_lookup (text, via->in_design ? "$block findVia" : "$tech findVia", via->name);
}

static void
append_blockage (GString *text, const GrlTech *tech, const char *command, const GrlShape *shape)
{
  append_layer (g_string_append (text, command), tech, shape->plane);
  append_box (text, tech, shape->box);
}

static gboolean
append_loose (GString *text, const GrlDesign *design, const GrlChange *change)
{
  const GrlShape *old =
      change->item < GRL_FIRST_ADDED ? grl_shapes_at (design->loose, change->item) : NULL;

  if ((old ? old : &change->shape)->kind != GRL_SHAPE_BLOCKAGE)
    return FALSE;
  if (old != NULL)
    {
      append_blockage (text, design->tech, "gridlock_unblock $block", old);
      g_string_append_c (text, '\n');
    }
  if (change->gone)
    return TRUE;
  append_blockage (text, design->tech, "set blockage [odb::dbObstruction_create $block",
                   &change->shape);
  g_string_append (text, "]\n");
  if (change->shape.spacing != GRL_LAYER_SPACING)
    g_string_append_printf (text, "$blockage setMinSpacing [gridlock_dbu %s]\n",
                            grl_tech_length (design->tech, change->shape.spacing).text);
  else if (change->shape.rule_width > 0)
    g_string_append_printf (text, "$blockage setEffectiveWidth [gridlock_dbu %s]\n",
                            grl_tech_length (design->tech, change->shape.rule_width).text);
  if (change->shape.supply)
    g_string_append (text, "$blockage setExceptPGNetsObstruction\n");
  return TRUE;
}

/* A via and its origin, or a layer and a box; with `by_bounds`, a via's box too. */
static void
append_power_shape (GString *text, const GrlTech *tech, const GrlSegment *segment,
                    gboolean by_bounds)
{
  g_autoptr (GArray) shapes = grl_shapes_new ();

  grl_segment_add_shapes (segment, tech, GRL_NONE, GRL_NONE, shapes);
  if (segment->kind == GRL_SEGMENT_VIA)
    append_via (text, grl_tech_via (tech, segment->via));
  else
    append_layer (text, tech, segment->plane);
  if (segment->kind == GRL_SEGMENT_VIA && !by_bounds)
    append_point (text, tech, segment->from.x, segment->from.y);
  else
    append_box (text, tech, grl_shapes_bounds (shapes));
}

static gboolean
append_power (GString *text, const GrlDesign *design, const GrlChange *change)
{
  const GrlDesignNet *net = grl_design_net (grl_design_base (design), change->index);

  if (!change->gone && (change->segment.orient != GRL_ORIENT_N || change->segment.mask != 0))
    return FALSE;
  append_lookup (g_string_append (text, "set net"), "$block findNet", net->name);
  if (change->item < GRL_FIRST_ADDED)
    append_power_shape (g_string_append (text, "\ngridlock_unpower $net"), design->tech,
                        grl_segments_at (net->wiring, change->item), TRUE);
  if (!change->gone)
    append_power_shape (
        g_string_append (text,
                         "\ngridlock_need odb::dbSBox_create [odb::dbSWire_create $net ROUTED]"),
        design->tech, &change->segment, FALSE);
  g_string_append (text, change->gone ? "\n" : " STRIPE\n");
  return TRUE;
}

static gboolean
append_io_pin (GString *text, const GrlDesign *design, const GrlChange *change)
{
  append_lookup (g_string_append (text, "set term"), "$block findBTerm", change->io_pin.name);
  g_string_append (text, "\nforeach pin [$term getBPins] {odb::dbBPin_destroy $pin}\n"
                         "set pin [odb::dbBPin_create $term]\n");
  for (int i = 0; i < (int) change->shapes->len; i++)
    {
      append_blockage (text, design->tech, "odb::dbBox_create $pin",
                       grl_shapes_at (change->shapes, i));
      g_string_append_c (text, '\n');
    }
  g_string_append (text, "$pin setPlacementStatus FIRM\n");
  return TRUE;
}

static void
append_path_point (GString *text, const GrlTech *tech, GrlPoint point, int extension, int usual)
{
  g_string_append (text, extension == usual ? "\n$path addPoint" : "\ngridlock_extend $path");
  append_point (text, tech, point.x, point.y);
  if (extension != usual)
    g_string_append_printf (text, " [gridlock_dbu %s]", grl_tech_length (tech, extension).text);
}

static void
append_path (GString *text, const GrlTech *tech, const GrlSegment *segment)
{
  const GrlViaType *via =
      segment->kind == GRL_SEGMENT_VIA ? grl_tech_via (tech, segment->via) : NULL;
  int half = segment->width / 2;

  append_layer (g_string_append (text, "\n$path newPath"), tech,
                via ? GRL_METAL_PLANE (MAX (via->layer, 1)) : segment->plane);
  g_string_append (text, segment->locked ? " FIXED" : " ROUTED");
  append_path_point (text, tech, segment->from, segment->extension_from, half);
  if (via != NULL)
    append_via (g_string_append (text, via->in_design ? "\n$path addVia" : "\n$path addTechVia"),
                via);
  else if (segment->kind == GRL_SEGMENT_WIRE)
    append_path_point (text, tech, segment->to, segment->extension_to, segment->width - half);
  else
    append_box (g_string_append (text, "\n$path addRect"), tech,
                grl_box_move (grl_segment_line (segment), -segment->from.x, -segment->from.y));
}

/* The stubs that a router wrote under SPECIALNETS count as ordinary wiring here, and not in OpenDB.
 */
static gboolean
had_stubs (const GrlDesign *design, int index)
{
  const GrlDesignNet *net = grl_design_net (grl_design_base (design), index);

  for (guint i = 0; i < net->wiring->len; i++)
    if (grl_segments_at (net->wiring, i)->special)
      return FALSE;
  return net->special && net->signal;
}

static gboolean
append_net (GString *text, const GrlDesign *design, const GrlChange *change)
{
  const GArray *wiring = change->net.wiring;

  for (guint i = 0; i < wiring->len; i++)
    {
      const GrlSegment *segment = grl_segments_at (wiring, i);

      if (!segment->special
          && (segment->rule != NULL || segment->mask != 0 || segment->orient != GRL_ORIENT_N))
        return FALSE;
    }
  if (had_stubs (design, change->index))
    {
      append_lookup (g_string_append (text, "set net"), "$block findNet", change->net.name);
      g_string_append (text, "\nforeach wire [$net getSWires] {odb::dbSWire_destroy $wire}\n");
    }
  append_lookup (g_string_append (text, "set path [gridlock_rewire"), "$block findNet",
                 change->net.name);
  g_string_append_c (text, ']');
  for (guint i = 0; i < wiring->len; i++)
    if (!grl_segments_at (wiring, i)->special)
      append_path (text, design->tech, grl_segments_at (wiring, i));
  g_string_append (text, "\n$path end\n");
  return TRUE;
}

/* OpenDB answers NULL where it finds or makes nothing, and would crash if it were handed that.
 *
 * In C++, the third number of addPoint is an extension only if a property follows. OpenDB's Tcl
 * binding takes no property, and so reads a third number as the extension. */
static const char procedures[] =
    "set tech [ord::get_db_tech]\n"
    "proc gridlock_dbu {microns} {\n"
    "  expr {round($microns * [[ord::get_db_block] getDbUnitsPerMicron])}\n"
    "}\n"
    "proc gridlock_need {args} {\n"
    "  set object [{*}$args]\n"
    "  if {$object eq \"NULL\"} {error \"nothing came of: $args\"}\n"
    "  return $object\n"
    "}\n"
    "proc gridlock_corners {box} {list [$box xMin] [$box yMin] [$box xMax] [$box yMax]}\n"
    "proc gridlock_unblock {block layer args} {\n"
    "  foreach blockage [$block getObstructions] {\n"
    "    set box [$blockage getBBox]\n"
    "    if {[$box getTechLayer] eq $layer && [gridlock_corners $box] eq $args} {\n"
    "      return [odb::dbObstruction_destroy $blockage]\n"
    "    }\n"
    "  }\n"
    "  error \"no blockage at $args\"\n"
    "}\n"
    "proc gridlock_unpower {net type args} {\n"
    "  foreach wire [$net getSWires] {\n"
    "    foreach box [$wire getWires] {\n"
    "      if {[gridlock_corners $box] eq $args\n"
    "          && $type in [list [$box getTechLayer] [$box getTechVia] [$box getBlockVia]]} {\n"
    "        return [odb::dbSBox_destroy $box]\n"
    "      }\n"
    "    }\n"
    "  }\n"
    "  error \"no power at $args\"\n"
    "}\n"
    "proc gridlock_extend {path args} {\n"
    "  if {[catch {$path addPoint {*}$args 0}]} {$path addPoint {*}$args}\n"
    "}\n"
    "proc gridlock_rewire {net} {\n"
    "  if {[$net getWire] ne \"NULL\"} {odb::dbWire_destroy [$net getWire]}\n"
    "  set path [odb::dbWireEncoder]\n"
    "  $path begin [odb::dbWire_create $net]\n"
    "  return $path\n"
    "}\n";

static void
note_left_out (const GrlDesign *design, const GrlChange *change, GPtrArray *left_out)
{
  g_autoptr (GString) what = g_string_new (NULL);

  if (change->kind == GRL_CHANGE_NET)
    g_string_printf (what, " net %s", change->net.name);
  else
    grl_edit_add_changed_fixture (what, design, change);
  grl_note_left_out (left_out,
                     _ ("the change to “%s” is not written: the Tcl holds no fill, masks, "
                        "non-default rules or turned vias; write a .def"),
                     what->str + 1);
}

char *
grl_design_to_tcl (const GrlDesign *design, GPtrArray *left_out)
{
  static gboolean (*const writers[GRL_N_CHANGE_KINDS]) (GString *, const GrlDesign *,
                                                        const GrlChange *) = {
    [GRL_CHANGE_NET] = append_net,
    [GRL_CHANGE_IO_PIN] = append_io_pin,
    [GRL_CHANGE_LOOSE] = append_loose,
    [GRL_CHANGE_POWER] = append_power,
  };
  g_autofree char *moves = grl_design_moves_to_tcl (design);
  g_autoptr (GString) text = g_string_new (NULL);

  for (GrlChangeKind kind = 0; kind < GRL_N_CHANGE_KINDS; kind++)
    {
      g_autoptr (GPtrArray) changes = grl_design_list_changes (design, kind, GRL_NONE);

      for (guint i = 0; writers[kind] != NULL && i < changes->len; i++)
        if (!writers[kind](text, design, changes->pdata[i]))
          note_left_out (design, changes->pdata[i], left_out);
    }
  return g_strconcat (moves, text->len > 0 ? procedures : "", text->str, NULL);
}
