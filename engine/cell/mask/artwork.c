#include "cell/mask/artwork.h"

#include "base/error.h"
#include "cell/native.h"

#include <glib/gi18n-lib.h>
#include <math.h>

int
grl_artwork_size (const GrlArchitecture *architecture, GrlSizeId id)
{
  return 2 * (int) lround (grl_architecture_size (architecture, id) * GRL_UNITS_PER_NM / 2);
}

static int
size (const GrlArtwork *self, GrlSizeId id)
{
  return grl_artwork_size (&self->layout->spec->architecture, id);
}

static int
length (const GrlCellSpec *spec, GrlOptionId id)
{
  return grl_cell_spec_get (spec, id) * GRL_UNITS_PER_NM;
}

/* Of LIG past a gate's sides; and along a rail, of V0 past LIG. */
#define LIG_MARGIN GRL_UNITS_PER_NM

static gboolean
is_native (const GrlArtwork *self)
{
  return grl_cell_spec_is_native (self->layout->spec);
}

static GrlMask
rail_mask (const GrlArtwork *self)
{
  return is_native (self) ? GRL_MASK_M1 : GRL_MASK_M0;
}

static GrlSizeId
width_of (int layer)
{
  return layer == GRL_LAYER_DEVICE ? GRL_SIZE_GATE_WIDTH : GRL_SIZE_M0_WIDTH + layer - GRL_LAYER_M0;
}

GrlBox
grl_artwork_cut (const GrlArchitecture *architecture, int layer_below)
{
  int across = grl_artwork_size (architecture, GRL_SIZE_M1_WIDTH);
  int up = grl_artwork_size (architecture,
                             width_of (layer_below == GRL_LAYER_M1 ? GRL_LAYER_M2 : GRL_LAYER_M0));

  if (layer_below != GRL_LAYER_M1 && grl_architecture_is_native (architecture))
    up = across;
  else if (layer_below == GRL_LAYER_DEVICE)
    across = MIN (across, grl_artwork_size (architecture, GRL_SIZE_GATE_WIDTH));
  return (GrlBox){ -across / 2, -up / 2, across / 2, up / 2 };
}

/* The supply on the row's diffusions, which may be none. */
static gboolean
find_rail_net (const GrlNetlist *netlist, GrlMosType row, int *net, GError **error)
{
  GrlSignalKind kind = row == GRL_PMOS ? GRL_SIGNAL_POWER : GRL_SIGNAL_GROUND;

  *net = GRL_NONE;
  for (int signal = 0; signal < grl_netlist_n_signals (netlist); signal++)
    for (int i = 0; i < grl_netlist_n_transistors (netlist); i++)
      {
        const GrlTransistor *transistor = grl_netlist_transistor (netlist, i);
        const GrlSignal *supply = grl_netlist_signal (netlist, signal);

        if (transistor->type != row || !grl_signal_is_supply (supply)
            || !grl_transistor_is_on (transistor, signal))
          continue;
        if (transistor->gate == signal || supply->kind != kind
            || (*net != GRL_NONE && *net != signal))
          return grl_fail (
              error, GRL_ERROR_LIMIT,
              _ ("cell %s cannot be drawn: supplies are not routed, and no rail brings "
                 "%s to transistor %s"),
              netlist->name, supply->name, transistor->name);
        *net = signal;
      }
  return TRUE;
}

gboolean
grl_cell_spec_check_drawable (const GrlCellSpec *spec, GError **error)
{
  const GrlArchitecture *sizes = &spec->architecture;
  int height = length (spec, GRL_OPTION_HEIGHT), net;
  int rows =
      grl_artwork_size (sizes, GRL_SIZE_ACTIVE_OFFSET)
      + grl_cell_spec_get (spec, GRL_OPTION_FINS) * grl_artwork_size (sizes, GRL_SIZE_FIN_PITCH);
  int tracks =
      (grl_cell_spec_get (spec, GRL_OPTION_TRACKS) - 1) * length (spec, GRL_OPTION_TRACK_PITCH);

  if (2 * rows + grl_artwork_size (sizes, GRL_SIZE_GATE_CUT) > height
      || tracks + grl_artwork_size (sizes, GRL_SIZE_M0_WIDTH)
                 + grl_artwork_size (sizes, GRL_SIZE_RAIL_WIDTH)
             >= height)
    return grl_fail (
        error, GRL_ERROR_EDIT,
        _ ("the fins and tracks cannot be drawn in a height of %d nm; raise rule height"),
        grl_cell_spec_get (spec, GRL_OPTION_HEIGHT));
  return find_rail_net (spec->netlist, GRL_PMOS, &net, error)
         && find_rail_net (spec->netlist, GRL_NMOS, &net, error);
}

GrlPoint
grl_artwork_site_point (const GrlArtwork *self, GrlSite site)
{
  const GrlFrame *frame = &self->layout->frame;
  const GrlCellSpec *spec = self->layout->spec;
  int track = (frame->tracks + 1 - 2 * site.row) * length (spec, GRL_OPTION_TRACK_PITCH);

  return (GrlPoint){
    (frame->problem->grid->x[site.col] + frame->step) * (length (spec, GRL_OPTION_CPP) / 2)
        / frame->step,
    is_native (self) ? self->boundary.y1 - frame->problem->grid->y[site.row] * GRL_UNITS_PER_NM / 2
                     : (self->boundary.y1 + track) / 2,
  };
}

static int
column_x (const GrlArtwork *self, int column)
{
  return (column + 1) * length (self->layout->spec, GRL_OPTION_CPP) / 2;
}

/* `from` and `to` are measured from the row's rail inwards. */
static GrlBox
in_row (const GrlArtwork *self, GrlMosType row, int x, int width, int from, int to)
{
  int rail = row == GRL_PMOS ? self->boundary.y1 : 0, inwards = row == GRL_PMOS ? -1 : 1;

  return grl_box_around (x - width / 2, rail + inwards * from, x + width / 2, rail + inwards * to);
}

/* Draws with the net and the cause of `like`. */
static void
draw (GrlArtwork *self, GrlMaskShape like, GrlMask mask, GrlBox box)
{
  like.mask = mask;
  like.box = box;
  g_array_append_val (self->shapes, like);
}

static const GrlMaskShape always = { .net = GRL_NONE };

/* A rail of LIG lies under that of M1, with a V0 in each column of diffusions. */
static void
draw_under_rail (GrlArtwork *self, GrlMosType row)
{
  GrlBox cut = grl_artwork_cut (&self->layout->spec->architecture, GRL_LAYER_DEVICE);
  GrlMaskShape supply = { .net = self->rail_nets[row] };

  draw (self, always, GRL_MASK_LIG, grl_box_grow_xy (self->rails[row], 0, -LIG_MARGIN));
  for (int gate = 1; gate < self->layout->placement.width; gate++)
    draw (self, supply, GRL_MASK_V0,
          in_row (self, row, column_x (self, 2 * gate - 1), grl_box_width (cut), cut.y0, cut.y1));
}

static void
draw_row (GrlArtwork *self, GrlMosType row)
{
  int width = self->boundary.x1, half = self->boundary.y1 / 2, middle = width / 2;
  int pitch = size (self, GRL_SIZE_FIN_PITCH), fin = size (self, GRL_SIZE_FIN_WIDTH);
  int rail = size (self, GRL_SIZE_RAIL_WIDTH), offset = size (self, GRL_SIZE_ACTIVE_OFFSET);
  int cut = is_native (self) ? size (self, GRL_SIZE_GATE_CUT) / 2 : rail;

  if (row == GRL_PMOS)
    draw (self, always, GRL_MASK_NWELL, in_row (self, row, middle, width, 0, half));
  draw (self, always, row == GRL_PMOS ? GRL_MASK_PSELECT : GRL_MASK_NSELECT,
        in_row (self, row, middle, width, 0, half));
  for (int y = offset % pitch + (pitch - fin) / 2; y + fin < half; y += pitch)
    draw (self, always, GRL_MASK_FIN, in_row (self, row, middle, width, y, y + fin));
  draw (self, always, GRL_MASK_GATE_CUT, in_row (self, row, middle, width, -cut, cut));
  find_rail_net (self->layout->spec->netlist, row, &self->rail_nets[row], NULL);
  self->rails[row] = in_row (self, row, middle, width, -rail / 2, rail / 2);
  draw (self, (GrlMaskShape){ .net = self->rail_nets[row] }, rail_mask (self), self->rails[row]);
  if (is_native (self))
    draw_under_rail (self, row);
}

/* How far from its rail the innermost contact of a diffusion ends, or 0. */
static int
contact_reach (const GrlArtwork *self, GrlMosType row, int column)
{
  const GrlCellLayout *layout = self->layout;
  GrlRun contacts = grl_frame_diffusion (&layout->frame, layout->spec, row, column);
  int reach = 0, half = grl_artwork_cut (&layout->spec->architecture, GRL_LAYER_DEVICE).y1;

  for (int i = 0; i < grl_routing_n_vias (layout->routing); i++)
    if (grl_run_holds (contacts, grl_routing_via (layout->routing, i)->site))
      {
        int y = grl_artwork_site_point (self, grl_routing_via (layout->routing, i)->site).y;

        reach = MAX (reach, MIN (y, self->boundary.y1 - y) + half);
      }
  return reach;
}

/* The local interconnect reaches the contacts, and for a supply the rail. */
static void
draw_diffusion (GrlArtwork *self, GrlMaskShape finger, GrlMosType row, int column, int active_top)
{
  const GrlCellLayout *layout = self->layout;
  GrlBox cut = grl_artwork_cut (&layout->spec->architecture, GRL_LAYER_DEVICE);
  GrlRun contacts = grl_frame_diffusion (&layout->frame, layout->spec, GRL_NMOS, column);
  int x = column_x (self, column), width = size (self, GRL_SIZE_TRENCH_WIDTH);
  int offset = size (self, GRL_SIZE_ACTIVE_OFFSET);
  int from = grl_artwork_site_point (self, grl_run_end (contacts, GRL_HIGH)).y - cut.y1;
  int to = grl_artwork_site_point (self, grl_run_end (contacts, GRL_LOW)).y + cut.y1;
  int signal = grl_placement_signal (&layout->placement, layout->spec->netlist, row, column);
  gboolean is_supply = signal == self->rail_nets[row];

  draw (self, finger, GRL_MASK_SDT, in_row (self, row, x, width, offset, active_top));
  if (is_native (self))
    {
      draw (self, finger, GRL_MASK_LISD,
            in_row (self, row, x, width, is_supply ? 0 : MIN (from, offset),
                    MAX (contact_reach (self, row, column), active_top)));
      return;
    }
  draw (
      self, finger, GRL_MASK_LISD,
      in_row (self, row, x, width, is_supply ? cut.y0 : MIN (from, offset), MAX (to, active_top)));

  /* A shared diffusion has its contact from the finger on its right. */
  finger.net = signal;
  if (is_supply
      && (column < finger.index / GRL_N_ROWS * 2
          || layout->placement.slots[row][(column + 1) / 2].transistor == GRL_NONE))
    draw (self, finger, GRL_MASK_CA, in_row (self, row, x, grl_box_width (cut), cut.y0, cut.y1));
}

static void
draw_finger (GrlArtwork *self, GrlMosType row, int gate)
{
  const GrlCellLayout *layout = self->layout;
  GrlMaskShape finger = { .net = GRL_NONE,
                          .cause = GRL_DRAWN_BY_FINGER,
                          .index = gate * GRL_N_ROWS + (int) row };
  int fins =
      grl_cell_spec_finger_fins (layout->spec, layout->placement.slots[row][gate].transistor);
  int offset = size (self, GRL_SIZE_ACTIVE_OFFSET),
      top = offset + fins * size (self, GRL_SIZE_FIN_PITCH);

  draw (self, finger, GRL_MASK_ACTIVE,
        in_row (self, row, column_x (self, 2 * gate),
                size (self, GRL_SIZE_GATE_WIDTH) + 2 * size (self, GRL_SIZE_ACTIVE_EXTENSION),
                offset, top));
  draw_diffusion (self, finger, row, 2 * gate - 1, top);
  draw_diffusion (self, finger, row, 2 * gate + 1, top);
}

/* Where one dummy gate parts two diffusions of a net, LISD covers the gap between them. */
static void
draw_bridge (GrlArtwork *self, GrlMosType row, int gate)
{
  const GrlCellLayout *layout = self->layout;
  const GrlSlot *slot = &layout->placement.slots[row][gate];
  int signal = grl_placement_signal (&layout->placement, layout->spec->netlist, row, 2 * gate - 1);
  int offset = size (self, GRL_SIZE_ACTIVE_OFFSET), fins;

  if (signal == GRL_NONE
      || signal
             != grl_placement_signal (&layout->placement, layout->spec->netlist, row, 2 * gate + 1))
    return;
  fins = MIN (grl_cell_spec_finger_fins (layout->spec, slot[-1].transistor),
              grl_cell_spec_finger_fins (layout->spec, slot[1].transistor));
  draw (self,
        (GrlMaskShape){ .net = GRL_NONE,
                        .cause = GRL_DRAWN_BY_FINGER,
                        .index = (gate - 1) * GRL_N_ROWS + (int) row },
        GRL_MASK_LISD,
        in_row (self, row, column_x (self, 2 * gate), length (layout->spec, GRL_OPTION_CPP), offset,
                offset + fins * size (self, GRL_SIZE_FIN_PITCH)));
}

static void
draw_gate (GrlArtwork *self, int gate)
{
  const GrlPlacement *placement = &self->layout->placement;
  int x = column_x (self, 2 * gate), height = self->boundary.y1,
      cut = size (self, GRL_SIZE_GATE_CUT);

  draw (self, always, GRL_MASK_GATE,
        in_row (self, GRL_NMOS, x, size (self, GRL_SIZE_GATE_WIDTH), 0, height));
  if (placement->cut[gate])
    draw (self, always, GRL_MASK_GATE_CUT,
          in_row (self, GRL_NMOS, x, length (self->layout->spec, GRL_OPTION_CPP),
                  (height - cut) / 2, (height + cut) / 2));
  for (GrlMosType row = 0; row < GRL_N_ROWS; row++)
    if (placement->slots[row][gate].transistor != GRL_NONE)
      draw_finger (self, row, gate);
    else if (is_native (self) && gate > 0 && gate < placement->width - 1)
      draw_bridge (self, row, gate);
}

static GrlBox
run_box (const GrlArtwork *self, GrlRun run)
{
  return grl_box_union (grl_box_at (grl_artwork_site_point (self, grl_run_end (run, GRL_LOW))),
                        grl_box_at (grl_artwork_site_point (self, grl_run_end (run, GRL_HIGH))));
}

static GrlBox
lig_around (const GrlArtwork *self, GrlBox box)
{
  return grl_box_grow (box, size (self, GRL_SIZE_GATE_WIDTH) / 2 + LIG_MARGIN);
}

/* M1 ends flush with a V0 or a bend, and where a V1 can land, past it by the enclosure. LISD is
 * drawn with the fingers. */
static void
draw_native_wire (GrlArtwork *self, int index)
{
  const GrlWire *wire = grl_routing_wire (self->layout->routing, index);
  const GrlFrame *frame = &self->layout->frame;
  GrlMaskShape like = { .net = wire->net, .cause = GRL_DRAWN_BY_WIRE, .index = index };
  int half = size (self, GRL_SIZE_M1_WIDTH) / 2;
  int further = size (self, GRL_SIZE_M2_WIDTH) / 2 + size (self, GRL_SIZE_ENCLOSURE) - half;
  GrlBox box = grl_box_grow (run_box (self, wire->run), half);

  box.y0 -= grl_frame_has_m2_row (frame, wire->run.row1) ? further : 0;
  box.y1 += grl_frame_has_m2_row (frame, wire->run.row0) ? further : 0;
  if (wire->run.layer != GRL_LAYER_DEVICE)
    draw (self, like, GRL_MASK_M1, box);
  else if (wire->run.row0 == grl_frame_middle_row (frame))
    draw (self, like, GRL_MASK_LIG, lig_around (self, run_box (self, wire->run)));
}

static void
draw_wire (GrlArtwork *self, int index)
{
  const GrlWire *wire = grl_routing_wire (self->layout->routing, index);
  const GrlArchitecture *architecture = &self->layout->spec->architecture;
  int layer = wire->run.layer, half = size (self, width_of (layer)) / 2;
  GrlBox cuts = grl_box_union (grl_artwork_cut (architecture, layer - 1),
                               grl_artwork_cut (architecture, MIN (layer, GRL_LAYER_M1)));
  GrlBox box = run_box (self, wire->run);

  cuts = grl_box_grow (cuts, size (self, GRL_SIZE_ENCLOSURE));
  draw (self, (GrlMaskShape){ .net = wire->net, .cause = GRL_DRAWN_BY_WIRE, .index = index },
        grl_mask_of_metal (layer),
        layer == GRL_LAYER_M1 ? grl_box_grow_xy (box, half, cuts.y1)
                              : grl_box_grow_xy (box, cuts.x1, half));
}

static void
draw_via (GrlArtwork *self, int index)
{
  const GrlVia *via = grl_routing_via (self->layout->routing, index);
  const GrlFrame *frame = &self->layout->frame;
  GrlMaskShape like = { .net = via->net, .cause = GRL_DRAWN_BY_VIA, .index = index };
  GrlPoint at = grl_artwork_site_point (self, via->site);
  GrlBox cut = grl_artwork_cut (&self->layout->spec->architecture, via->site.layer);

  if (grl_via_is_bend (self->layout->spec, via->site))
    return;
  draw (self, like,
        (via->site.layer == GRL_LAYER_DEVICE ? rail_mask (self)
                                             : grl_mask_of_metal (via->site.layer + 1))
            - 1,
        grl_box_move (cut, at.x, at.y));
  if (via->site.layer == GRL_LAYER_DEVICE
      && frame->problem->grid->x[via->site.col] % (2 * frame->step) == 0)
    draw (self, like, GRL_MASK_LIG,
          is_native (self)
              ? lig_around (self, grl_box_at (at))
              : grl_box_grow_xy (grl_box_at (at), size (self, GRL_SIZE_GATE_WIDTH) / 2, cut.y1));
}

GrlArtwork *
grl_artwork_new (const GrlCellLayout *layout)
{
  GrlArtwork *self = g_new0 (GrlArtwork, 1);

  self->layout = grl_cell_layout_ref (layout);
  self->name = grl_cell_spec_get_name (layout->spec);
  self->shapes = g_array_new (FALSE, FALSE, sizeof (GrlMaskShape));
  self->boundary = (GrlBox){ 0, 0, layout->placement.width * length (layout->spec, GRL_OPTION_CPP),
                             length (layout->spec, GRL_OPTION_HEIGHT) };
  draw (self, always, GRL_MASK_BOUNDARY, self->boundary);
  for (GrlMosType row = 0; row < GRL_N_ROWS; row++)
    draw_row (self, row);
  for (int gate = 0; gate < layout->placement.width; gate++)
    draw_gate (self, gate);
  for (int i = 0; i < grl_routing_n_wires (layout->routing); i++)
    if (is_native (self) && grl_routing_wire (layout->routing, i)->run.layer != GRL_LAYER_M2)
      draw_native_wire (self, i);
    else
      draw_wire (self, i);
  for (int i = 0; i < grl_routing_n_vias (layout->routing); i++)
    draw_via (self, i);
  return self;
}

void
grl_artwork_free (GrlArtwork *self)
{
  grl_cell_layout_unref (self->layout);
  g_array_unref (self->shapes);
  g_free (self->name);
  g_free (self);
}

const char *
grl_artwork_rail_name (const GrlArtwork *self, GrlMosType row)
{
  if (self->rail_nets[row] == GRL_NONE)
    return row == GRL_PMOS ? "VDD" : "VSS";
  return grl_netlist_signal (self->layout->spec->netlist, self->rail_nets[row])->name;
}

void
grl_artwork_add_to_gds (const GrlArtwork *self, GrlGds *gds)
{
  const GrlCellSpec *spec = self->layout->spec;
  const GrlProcess *process = &spec->architecture.process;
  GrlGdsCell *cell = grl_gds_add_cell (gds, self->name);

  for (guint i = 0; i < self->shapes->len; i++)
    grl_gds_add_box (cell, process->layers[grl_artwork_shape (self, i)->mask],
                     grl_artwork_shape (self, i)->box);
  for (GrlMosType row = 0; row < GRL_N_ROWS; row++)
    grl_gds_add_label (
        cell, (GrlGdsLayer){ process->layers[rail_mask (self)].layer, process->label_type },
        grl_box_centre (self->rails[row]), grl_artwork_rail_name (self, row));
  for (int i = 0; i < grl_netlist_n_signals (spec->netlist); i++)
    if (self->layout->ports[i].layer != 0)
      grl_gds_add_label (
          cell, (GrlGdsLayer){ process->layers[GRL_MASK_M1].layer, process->label_type },
          grl_artwork_site_point (self, grl_run_end (self->layout->ports[i], GRL_LOW)),
          grl_netlist_signal (spec->netlist, i)->name);
}
