#include "scene/draw/draw-cell.h"

#include "cell/metal.h"
#include "cell/native.h"
#include "scene/draw/draw.h"

#include <glib/gi18n-lib.h>

/* In tracks, or in columns. */
#define RAIL_HALF_WIDTH 0.4
#define ACTIVE_MARGIN 0.45
#define NAME_HEIGHT 0.58

/* Outside the rail stand the names of the diffusions, and beyond them those of the transistors. */
#define NET_NAMES (-RAIL_HALF_WIDTH - NAME_HEIGHT)
#define TRANSISTOR_NAMES (NET_NAMES - NAME_HEIGHT)
#define NAME_HALF_WIDTH 0.94

static double
column_x (const GrlCellLayout *layout, double column)
{
  return column * layout->frame.step;
}

/* Tracks count from the rail of `row` inwards. */
static double
track_y (const GrlCellLayout *layout, GrlMosType row, double track)
{
  double from_rail = track * layout->frame.row_step;

  return row == GRL_PMOS ? from_rail
                         : layout->frame.problem->grid->y[layout->frame.tracks + 1] - from_rail;
}

static GrlRect
place (const GrlCellLayout *layout, GrlMosType row, double column, double half_width, double from,
       double to)
{
  return grl_rect_around (column_x (layout, column - half_width), track_y (layout, row, from),
                          column_x (layout, column + half_width), track_y (layout, row, to));
}

static GrlRect
finger_rect (const GrlCellLayout *layout, GrlMosType row, int gate)
{
  GrlBox contacts = grl_grid_run_box (
      layout->frame.problem->grid, grl_frame_diffusion (&layout->frame, layout->spec, GRL_PMOS, 1));

  return place (layout, row, 2 * gate, 1,
                (double) contacts.y0 / layout->frame.row_step - ACTIVE_MARGIN,
                (double) contacts.y1 / layout->frame.row_step + ACTIVE_MARGIN);
}

static void
draw_finger (GrlScene *scene, const GrlCellLayout *layout, GrlMosType row, int gate)
{
  const GrlCellSpec *spec = layout->spec;
  int index = layout->placement.slots[row][gate].transistor;
  const GrlTransistor *transistor = grl_netlist_transistor (spec->netlist, index);

  g_autofree char *text =
      g_strdup_printf (g_dngettext (GETTEXT_PACKAGE, "%s: %s of %d fin, on gate %d",
                                    "%s: %s of %d fins, on gate %d", transistor->fins),
                       transistor->name, row == GRL_PMOS ? "PMOS" : "NMOS", transistor->fins, gate);
  GrlFigure figure = {
    .kind = GRL_FIGURE_RECT,
    .ink = GRL_INK_TINT,
    .layer = GRL_LAYER_DEVICE,
    .at = finger_rect (layout, row, gate),
    .text = text,
    .object = grl_object_transistor (index),
    .hue = grl_cell_row_hue (row),
  };

  grl_scene_add (scene, figure);
  figure.hue = 0;
  figure.ink = spec->transistors[index].gate != 0 ? GRL_INK_GOOD : GRL_INK_CELL;
  grl_scene_add (scene, figure);
  figure.kind = GRL_FIGURE_LABEL;
  figure.ink = GRL_INK_MUTED;
  figure.at = place (layout, row, 2 * gate, NAME_HALF_WIDTH, TRANSISTOR_NAMES, NET_NAMES);
  figure.text = transistor->name;
  figure.object = GRL_NOTHING;
  grl_scene_add (scene, figure);
}

/* The diffusion of a supply runs on to its rail. */
static void
draw_diffusion (GrlScene *scene, const GrlCellLayout *layout, GrlMosType row, int column)
{
  int signal = grl_placement_signal (&layout->placement, layout->spec->netlist, row, column);
  GrlFigure figure = { GRL_FIGURE_RECT,
                       GRL_INK_TERMINAL,
                       GRL_LAYER_DEVICE,
                       grl_run_rect (
                           scene, grl_frame_diffusion (&layout->frame, layout->spec, row, column)),
                       .object = grl_object_net (signal),
                       .owner = grl_object_net (signal),
                       .hue = grl_cell_row_hue (row) };

  if (signal == GRL_NONE)
    return;
  if (grl_signal_is_supply (grl_netlist_signal (layout->spec->netlist, signal)))
    {
      figure.ink = GRL_INK_WIRE;
      figure.at = grl_rect_union (figure.at,
                                  place (layout, row, column, 0, RAIL_HALF_WIDTH, RAIL_HALF_WIDTH));
    }
  grl_scene_add (scene, figure);
  figure.kind = GRL_FIGURE_LABEL;
  figure.ink = GRL_INK_TEXT;
  figure.at = place (layout, row, column, NAME_HALF_WIDTH, NET_NAMES, -RAIL_HALF_WIDTH);
  figure.hue = 0;
  figure.object = figure.owner = GRL_NOTHING;
  figure.text = grl_netlist_signal (layout->spec->netlist, signal)->name;
  grl_scene_add (scene, figure);
}

/* Its name keeps clear of the middle row, which has the contact and LIG. */
static void
draw_native_gate (GrlScene *scene, const GrlCellLayout *layout, GrlRun run, GrlFigure figure)
{
  grl_scene_add (scene, figure);
  run.row1 = grl_frame_middle_row (&layout->frame) - 2;
  figure.kind = GRL_FIGURE_LABEL;
  figure.at = grl_run_rect (scene, run);
  figure.text = grl_netlist_signal (layout->spec->netlist, figure.object.index)->name;
  figure.alone = TRUE;
  grl_scene_add (scene, figure);
}

static void
draw_gate (GrlScene *scene, const GrlCellLayout *layout, GrlRun run)
{
  const GrlProblem *problem = layout->frame.problem;
  GrlFigure figure = { GRL_FIGURE_RECT, GRL_INK_OFF, GRL_LAYER_DEVICE, grl_run_rect (scene, run) };

  for (int i = 0; i < grl_problem_n_pins (problem); i++)
    if (grl_run_equal (grl_problem_pin (problem, i)->run, run))
      {
        figure.ink = GRL_INK_WIRE;
        figure.hue = GRL_CELL_GATE_HUE;
        figure.object = figure.owner = grl_object_net (grl_problem_pin (problem, i)->net);
        if (grl_cell_spec_is_native (layout->spec))
          draw_native_gate (scene, layout, run, figure);
        else
          grl_draw_named_run (scene, problem, layout->routing, run, figure);
        return;
      }
  figure.alone = TRUE;
  grl_scene_add (scene, figure);
}

static void
draw_row (GrlScene *scene, const GrlCellLayout *layout, GrlMosType row)
{
  int width = layout->placement.width;

  grl_scene_add (scene, (GrlFigure){ GRL_FIGURE_RECT, GRL_INK_SHADE, GRL_ALL_LAYERS,
                                     place (layout, row, width - 1, width, -RAIL_HALF_WIDTH,
                                            RAIL_HALF_WIDTH) });
  for (int gate = 0; gate < width; gate++)
    {
      if (layout->placement.slots[row][gate].transistor != GRL_NONE)
        draw_finger (scene, layout, row, gate);
      if (gate > 0)
        draw_diffusion (scene, layout, row, 2 * gate - 1);
      if (layout->placement.cut[gate])
        draw_gate (scene, layout, grl_frame_half_gate (&layout->frame, row, gate));
      else if (row == GRL_PMOS)
        draw_gate (scene, layout, grl_frame_gate (&layout->frame, gate));
    }
}

/* Local interconnect goes without names, in the colour of what it joins. */
static void
draw_metal (GrlScene *scene, const GrlCellLayout *layout, const GrlCellMetal *metal)
{
  g_autoptr (GrlRouting) named = grl_routing_new ();
  int middle = grl_frame_middle_row (&layout->frame);

  g_array_append_vals (named->vias, metal->routing->vias->data, metal->routing->vias->len);
  for (int i = 0; i < grl_routing_n_wires (metal->routing); i++)
    {
      const GrlWire *wire = grl_routing_wire (metal->routing, i);
      GrlFigure figure = { GRL_FIGURE_RECT,
                           GRL_INK_TERMINAL,
                           GRL_LAYER_DEVICE,
                           grl_run_rect (scene, wire->run),
                           .object = grl_object_net (wire->net),
                           .owner = grl_object_net (wire->net),
                           .hue = GRL_CELL_GATE_HUE };

      if (wire->run.row0 != middle)
        figure.hue = grl_cell_row_hue (wire->run.row0 < middle ? GRL_PMOS : GRL_NMOS);
      if (wire->run.layer == GRL_LAYER_DEVICE)
        grl_scene_add (scene, figure);
      else
        grl_routing_add_wire (named, wire->net, wire->run);
    }
  grl_draw_routing (scene, metal->problem, named);
}

GrlScene *
grl_draw_cell (const GrlCellLayout *layout)
{
  const GrlFrame *frame = &layout->frame;
  g_auto (GrlCellMetal) metal = grl_cell_metal_make (layout);
  GrlScene *scene = grl_scene_new_for_grid (metal.problem->grid);
  double outside = TRANSISTOR_NAMES - ACTIVE_MARGIN / 2;

  scene->pitch =
      MIN (MIN (frame->step, frame->row_step), frame->problem->grid->layers[GRL_LAYER_M1].pitch);
  scene->bounds =
      grl_rect_union (place (layout, GRL_PMOS, frame->width - 1, frame->width, outside, 0),
                      place (layout, GRL_NMOS, frame->width - 1, frame->width, outside, 0));
  for (GrlMosType row = 0; row < GRL_N_ROWS; row++)
    draw_row (scene, layout, row);
  draw_metal (scene, layout, &metal);
  for (int i = 0; i < grl_netlist_n_signals (layout->spec->netlist); i++)
    if (layout->ports[i].layer != 0)
      grl_draw_run (scene, grl_cell_metal_run (&metal, layout->ports[i]), GRL_INK_ACCENT, i);
  return scene;
}

GrlScene *
grl_draw_cell_conflict (const GrlScene *base, const GrlCellConflict *conflict)
{
  GrlScene *scene = grl_scene_new_overlay (base);
  gboolean by_nets = conflict->signals->len > 0;
  const GArray *members = by_nets ? conflict->signals : conflict->transistors;
  g_autofree GrlObject *objects = g_new (GrlObject, members->len);
  GrlRect beyond = base->bounds;

  for (int i = 0; i < grl_ints_len (members); i++)
    objects[i] = (by_nets ? grl_object_net : grl_object_transistor) (grl_ints_at (members, i));
  grl_scene_outline_objects (scene, base, objects, grl_ints_len (members), GRL_INK_CONFLICT);
  beyond.x0 = column_x (conflict->example, 2 * conflict->width - 1);
  if (conflict->example->placement.width > conflict->width)
    grl_scene_add (scene, (GrlFigure){ GRL_FIGURE_RECT, GRL_INK_ZONE, GRL_ALL_LAYERS, beyond });
  return scene;
}

GrlScene *
grl_draw_cell_column (const GrlScene *base, const GrlCellLayout *layout, int column)
{
  GrlScene *scene = grl_scene_new_overlay (base);

  grl_scene_add (scene,
                 (GrlFigure){ GRL_FIGURE_RECT, GRL_INK_ZONE, GRL_ALL_LAYERS,
                              grl_rect_union (place (layout, GRL_PMOS, column, 0.5, 0, 0),
                                              place (layout, GRL_NMOS, column, 0.5, 0, 0)) });
  return scene;
}

GrlScene *
grl_draw_cell_target (const GrlScene *base, const GrlCellLayout *layout, int transistor, int gate)
{
  GrlScene *scene = grl_scene_new_overlay (base);
  GrlMosType row = grl_netlist_transistor (layout->spec->netlist, transistor)->type;

  grl_scene_add (scene, (GrlFigure){ GRL_FIGURE_RECT, GRL_INK_GOOD, GRL_LAYER_DEVICE,
                                     finger_rect (layout, row, gate) });
  return scene;
}

const GrlCellLayout *
grl_synthesis_get_shown (const GrlSynthesis *self)
{
  return self->conflict != NULL ? self->conflict->example : self->layout;
}

static GrlRect
marker_rect (const GrlArtwork *artwork, GrlBox box)
{
  const GrlCellLayout *layout = artwork->layout;
  GrlPoint origin = grl_artwork_site_point (artwork, (GrlSite){ GRL_LAYER_M0, 0, 0 });
  double column = grl_cell_spec_get (layout->spec, GRL_OPTION_CPP) * GRL_UNITS_PER_NM / 2.0;
  double track = grl_cell_spec_get (layout->spec, GRL_OPTION_TRACK_PITCH) * GRL_UNITS_PER_NM;

  return grl_rect_around (column_x (layout, (box.x0 - origin.x) / column),
                          track_y (layout, GRL_PMOS, (origin.y - box.y0) / track),
                          column_x (layout, (box.x1 - origin.x) / column),
                          track_y (layout, GRL_PMOS, (origin.y - box.y1) / track));
}

/* A cut's marker is drawn on the metal above it. */
static int
marker_layer (const GrlCellLayout *layout, const GrlMarker *marker)
{
  guint masks = grl_masks_named_in (marker->rule);
  int first_cut = grl_cell_spec_is_native (layout->spec) ? GRL_MASK_V0 : GRL_MASK_CA;

  if (masks == 0)
    return GRL_ALL_LAYERS;
  return MAX (g_bit_nth_msf (masks, -1) - first_cut + 2, 0) / 2 + GRL_LAYER_DEVICE;
}

void
grl_picture_show_round (GrlPicture *self, const GrlRepairRound *round, gboolean masks)
{
  const GrlCellLayout *layout = round->artwork->layout;
  g_autoptr (GrlScene) scene = masks ? grl_draw_cell_masks (layout) : grl_draw_cell (layout);
  g_autoptr (GrlScene) focus = grl_scene_new_overlay (scene);

  for (guint i = 0; i < round->markers->len; i++)
    {
      const GrlMarker *marker = grl_markers_at (round->markers, i);

      grl_scene_add (focus, (GrlFigure){ GRL_FIGURE_RECT, GRL_INK_CONFLICT,
                                         masks ? GRL_ALL_LAYERS : marker_layer (layout, marker),
                                         masks ? grl_rect_from_box (marker->box)
                                               : marker_rect (round->artwork, marker->box) });
    }
  grl_picture_set_scene (self, scene);
  grl_picture_set_overlay (self, GRL_OVERLAY_FOCUS, focus);
}
