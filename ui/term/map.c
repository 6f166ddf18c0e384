/* The layout: the problem, and on it the routing, or the conflict with all else dimmed. */
#include "explain/window/miss.h"
#include "model/tech/real.h"
#include "term/chart.h"
#include "term/term-private.h"

enum
{
  RULER_STEP = 5,
  LEAST_PANE = 12,
  LEAST_TRUE_PANE = 20,
  SCROLL_MARGIN = 2
};

typedef struct
{
  GrlChart *pane;
  const GrlProblem *problem;
  const GrlConflict *conflict; /* or NULL */
} Drawing;

static GrlTermTone
choose_tone (const Drawing *self, int layer, gboolean is_member, gboolean is_live)
{
  return is_member                            ? GRL_TERM_BAD
         : self->conflict != NULL || !is_live ? GRL_TERM_FAINT
                                              : grl_layer_tone (layer);
}

/* A pin or fixed metal, of which the other is NULL, with its real shapes. */
static void
draw_truly (const Drawing *self, const GrlPin *pin, const GrlFixed *fixed, GrlTermTone tone)
{
  g_autoptr (GArray) shapes = grl_shapes_new ();

  if (pin != NULL)
    grl_pin_add_shapes (pin, self->problem->grid, shapes);
  else
    grl_fixed_add_shapes (fixed, self->problem->grid, shapes);
  grl_chart_shapes (self->pane, shapes, tone);
}

static void
draw_pins (const Drawing *self)
{
  for (int i = 0; i < grl_problem_n_pins (self->problem); i++)
    {
      const GrlPin *pin = grl_problem_pin (self->problem, i);
      gboolean is_live = grl_problem_pin_is_live (self->problem, pin) && !pin->off;

      if (grl_box_touches (grl_run_extent (pin->run), self->pane->window))
        {
          gboolean is_member = self->conflict != NULL && grl_ints_contain (self->conflict->pins, i);
          gboolean stands_out = self->conflict != NULL ? is_member : is_live;
          GrlTermTone tone = choose_tone (self, pin->run.layer, is_member, is_live);

          if (self->pane->raster != NULL)
            draw_truly (self, pin, NULL, tone);
          else
            grl_chart_run (self->pane, pin->run, stands_out ? GRL_PEN_PIN : GRL_PEN_IDLE_PIN, tone);
        }
    }
}

/* Those of the conflict, or the others. */
static void
draw_fixed (const Drawing *self, int layer, gboolean members)
{
  for (int i = 0; i < grl_problem_n_fixed (self->problem); i++)
    {
      const GrlFixed *fixed = grl_problem_fixed (self->problem, i);
      gboolean is_live = grl_problem_fixed_is_live (self->problem, fixed);
      GrlTermTone tone = choose_tone (self, layer, members, is_live);

      if (fixed->run.layer + fixed->is_via != layer
          || !grl_box_touches (grl_run_extent (fixed->run), self->pane->window)
          || members != (self->conflict != NULL && grl_ints_contain (self->conflict->obstacles, i)))
        continue;
      if (self->pane->raster != NULL)
        draw_truly (self, NULL, fixed, tone);
      else if (fixed->is_via)
        grl_chart_via (self->pane, grl_run_end (fixed->run, GRL_LOW), tone);
      else
        grl_chart_run (self->pane, fixed->run,
                       !is_live                 ? GRL_PEN_OFF
                       : fixed->net == GRL_NONE ? GRL_PEN_OBSTACLE
                                                : GRL_PEN_FIXED,
                       tone);
    }
}

static void
draw_routing (const Drawing *self, const GrlRouting *routing)
{
  for (int layer = 1; layer <= self->problem->grid->n_layers; layer++)
    for (int i = 0; i < grl_routing_n_wires (routing); i++)
      if (grl_routing_wire (routing, i)->run.layer == layer)
        grl_chart_run (self->pane, grl_routing_wire (routing, i)->run, GRL_PEN_WIRE,
                       self->conflict != NULL ? GRL_TERM_STRONG : grl_layer_tone (layer));
  for (int i = 0; i < grl_routing_n_vias (routing); i++)
    grl_chart_via (self->pane, grl_routing_via (routing, i)->site, GRL_TERM_STRONG);
}

static void
draw_conflict (const Drawing *self)
{
  const GrlConflict *conflict = self->conflict;

  draw_routing (self, conflict->attempt);
  for (guint i = 0; i < conflict->violations->len; i++)
    {
      const GrlViolation *violation = &g_array_index (conflict->violations, GrlViolation, i);

      grl_chart_mark_part (self->pane, violation->a.part, U'×', GRL_TERM_BAD);
      grl_chart_mark_part (self->pane, violation->b.part, U'×', GRL_TERM_BAD);
    }
  for (guint i = 0; i < conflict->cut->len; i++)
    grl_chart_mark (self->pane, g_array_index (conflict->cut, GrlSite, i), U'◎', GRL_TERM_BAD);
}

static void
draw_claim (const Drawing *self, GrlPart part, GrlTermTone tone)
{
  GrlSite next = part.site;

  if (grl_part_is_via (part))
    grl_chart_via (self->pane, part.site, tone);
  else if (grl_part_is_line_end (part))
    grl_chart_mark (self->pane, part.site, '+', tone);
  else if (part.kind != GRL_PART_METAL)
    {
      (part.kind == GRL_PART_JOG ? grl_grid_step_across : grl_grid_step_along) (self->pane->grid,
                                                                                &next, GRL_HIGH);
      grl_chart_run (self->pane, grl_run_between (part.site, next), GRL_PEN_WIRE, tone);
    }
}

/* What has been supposed, what that rules out, and what is left. */
static void
draw_step (const Drawing *self, const GrlStep *step)
{
  for (guint i = 0; i < step->excluded->len; i++)
    grl_chart_mark_part (self->pane, grl_step_exclusion (step, i)->part, U'×', GRL_TERM_BAD);
  for (guint i = 0; i < step->choices->len; i++)
    grl_chart_mark_part (self->pane, grl_step_choice (step, i), U'○', GRL_TERM_GOOD);

  /* Backwards, since a wire is supposed after the via that it leaves, and would hide it. */
  for (guint i = step->metal->len; i-- > 0;)
    draw_claim (self, g_array_index (step->metal, GrlClaim, i).part, GRL_TERM_ACCENT);
}

static void
mark_box (const Drawing *self, int plane, GrlBox box, gunichar mark, GrlTermTone tone)
{
  int layer = GRL_PLANE_LAYER (plane);

  if (layer >= 1 && layer <= self->pane->grid->n_layers)
    grl_chart_mark (self->pane, grl_grid_site_near (self->pane->grid, layer, grl_box_centre (box)),
                    mark, tone);
}

/* Shade for the room that wires can reach, and at each gap the number of wires that it takes. */
static void
draw_proof (const Drawing *self, const GrlProof *proof)
{
  const GrlGrid *grid = self->pane->grid;

  for (int i = 0; i < (int) proof->region->len && proof->kind == GRL_PROOF_POCKET; i++)
    {
      const GrlShape *room = grl_shapes_at (proof->region, i);
      int layer = GRL_PLANE_LAYER (room->plane);

      for (GrlSite site = { 0 };
           layer <= grid->n_layers
           && grl_grid_next_in_extent (grid, layer, grl_grid_extent_in (grid, room->box), &site);)
        grl_chart_mark (self->pane, site, U'░', GRL_TERM_ACCENT);
    }
  for (int i = 0; i < (int) proof->gaps->len; i++)
    {
      const GrlGap *gap = grl_proof_gap (proof, i);

      mark_box (self, gap->plane, grl_gap_place (gap, grid),
                gap->capacity == 0  ? U'×'
                : gap->capacity > 9 ? U'+'
                                    : U'0' + (gunichar) gap->capacity,
                GRL_TERM_BAD);
    }
}

/* Where a step of a window finds something wrong. */
static void
draw_misses (const Drawing *self, const GrlStep *step)
{
  for (guint i = 0; i < grl_step_n_reasons (step); i++)
    mark_box (self, grl_step_reason (step, i)->miss.plane, grl_step_reason (step, i)->miss.box, '!',
              GRL_TERM_BAD);
  if (step->detail != NULL && step->detail->flaw.kind != GRL_FLAW_NONE)
    mark_box (self, GRL_METAL_PLANE (step->detail->flaw.layer), step->detail->flaw.box, '!',
              GRL_TERM_BAD);
}

static void
draw_state (GrlTerm *term, GrlChart *pane)
{
  const GrlAnswer *answer = grl_session_get_answer (term->session);
  Drawing drawing = { pane, grl_term_problem (term), grl_term_get_conflict (term) };
  const GrlStep *step = grl_term_get_step (term);
  int n_layers = pane->grid->n_layers;

  /* Dimmed metal lies under the pins, so that it hides nothing of the conflict. */
  if (drawing.conflict == NULL)
    draw_pins (&drawing);
  for (int layer = 1; layer <= n_layers; layer++)
    draw_fixed (&drawing, layer, FALSE);
  if (drawing.conflict != NULL)
    {
      draw_pins (&drawing);
      for (int layer = 1; layer <= n_layers; layer++)
        draw_fixed (&drawing, layer, TRUE);
      if (step != NULL && step->type <= GRL_STEP_CASES)
        draw_step (&drawing, step);
      else if (step != NULL && step->detail != NULL && step->detail->attempt != NULL)
        draw_routing (&drawing, step->detail->attempt);
      else if (drawing.conflict->proof != NULL)
        draw_proof (&drawing, drawing.conflict->proof);
      else
        draw_conflict (&drawing);
      if (step != NULL)
        draw_misses (&drawing, step);
    }
  else if (answer != NULL && answer->routing != NULL)
    draw_routing (&drawing, answer->routing);
}

/* Where `size` lines start, so that they hold the cursor and scroll as little as they can. */
static int
scroll (int start, gboolean centre, int size, int cursor, int first, int last)
{
  int margin = MIN (SCROLL_MARGIN, (size - 1) / 2);

  start = centre ? cursor - size / 2 : CLAMP (start, cursor + margin - size + 1, cursor - margin);
  return MAX (MIN (start, last - size + 1), first);
}

static void
place_window (GrlTerm *self, int n_cols, int n_rows)
{
  GrlBox all = grl_grid_extent (grl_term_problem (self)->grid);
  gboolean centre = grl_box_is_empty (self->window);
  int x = scroll (self->window.x0, centre, n_cols, self->cursor.col, all.x0, all.x1);
  int y = scroll (self->window.y0, centre, n_rows, self->cursor.row, all.y0, all.y1);

  self->window = grl_box_intersection ((GrlBox){ x, y, x + n_cols - 1, y + n_rows - 1 }, all);
}

/* A block would vanish, or turn into its opposite, if it were inverted. */
static void
draw_cursor (GrlTerm *self, GrlChart *pane)
{
  GrlGlyph *glyph = grl_chart_at (pane, self->cursor.row, self->cursor.col);

  if (glyph != NULL && grl_term_get_step (self) == NULL)
    *glyph = (GrlGlyph){ glyph->c >= U'▀' && glyph->c <= U'▟' && glyph->c != U'▒' ? '#' : glyph->c,
                         GRL_TERM_STRONG | GRL_TERM_INVERSE };
}

/* The top line names the layer, and numbers the columns. */
static void
draw_pane (GrlTerm *self, int layer, int stride, int x, int y)
{
  const GrlGrid *grid = grl_term_problem (self)->grid;
  g_auto (GrlChart) pane = grl_chart_init (grid, layer, self->window, stride);
  int width = (self->window.x1 - self->window.x0 + 1) * stride;
  gboolean has_cursor = layer == 0 || layer == self->cursor.layer;
  int used = 0;

  draw_state (self, &pane);
  if (has_cursor)
    draw_cursor (self, &pane);
  grl_chart_show (&pane, self->screen, x, y + 1);
  if (layer != 0)
    used = 1
           + grl_screen_write (self->screen, x, y, width, grid->layers[layer].name,
                               grl_layer_tone (layer) | (has_cursor ? GRL_TERM_INVERSE : 0));
  for (int col = self->window.x0; col <= self->window.x1; col++)
    {
      int at = (col - self->window.x0) * stride;
      GrlNumberText number = grl_number (col);

      if (col % RULER_STEP == 0 && at >= used && at + (int) strlen (number.text) <= width)
        used =
            at + 1
            + grl_screen_write (self->screen, x + at, y, width - at, number.text, GRL_TERM_FAINT);
    }
}

static void
draw_true_pane (GrlTerm *self, int layer, GrlBox area, int gutter)
{
  const GrlGrid *grid = grl_term_problem (self)->grid;
  g_auto (GrlRaster) raster =
      grl_raster_init (&self->sight, (GrlBox){ area.x0, area.y0 + 1, area.x1, area.y1 - 1 });
  GrlChart pane = grl_chart_init_true (grid, layer, &raster);
  gboolean has_cursor = layer == 0 || layer == self->cursor.layer;

  draw_state (self, &pane);
  if (has_cursor)
    draw_cursor (self, &pane);
  grl_raster_show (&raster, self->screen, grid->tech, gutter);
  grl_screen_write (self->screen, area.x0, area.y0, grl_box_width (area) + 1,
                    layer != 0 ? grid->layers[layer].name : _ ("All layers"),
                    layer != 0 ? grl_layer_tone (layer) | (has_cursor ? GRL_TERM_INVERSE : 0)
                               : GRL_TERM_STRONG);
}

/* The sight moves only once the cursor has left it. */
static void
draw_true_map (GrlTerm *self, GrlBox area)
{
  const GrlGrid *grid = grl_term_problem (self)->grid;
  GrlPoint cursor = grl_term_cursor_point (self), middle = grl_box_centre (self->sight.wanted);
  int gutter = grl_sight_gutter (&self->sight, grid->tech);
  int width = area.x1 - area.x0 + 1 - gutter;
  gboolean is_split = self->layout == GRL_LAYOUT_SIDE_BY_SIDE;
  int n_panes = is_split ? CLAMP (width / LEAST_TRUE_PANE, 1, grid->n_layers) : 1;
  int first = CLAMP (self->cursor.layer - n_panes / 2, 1, grid->n_layers - n_panes + 1);
  int room = (width + 1) / n_panes;

  if (!grl_box_holds (grl_box_union (self->sight.seen, self->sight.wanted), cursor.x, cursor.y))
    self->sight.wanted =
        grl_box_move (self->sight.wanted, cursor.x - middle.x, cursor.y - middle.y);
  for (int i = 0, x = area.x0 + gutter; i < n_panes; i++, x += room)
    draw_true_pane (self, is_split ? first + i : self->layout,
                    (GrlBox){ x, area.y0, x + room - 2, area.y1 }, i == 0 ? gutter : 0);
}

static void
draw_grid_map (GrlTerm *self, GrlBox area)
{
  const GrlGrid *grid = grl_term_problem (self)->grid;
  int gutter = (int) strlen (grl_number (grid->n_rows - 1).text) + 1;
  int width = area.x1 - area.x0 + 1 - gutter;
  gboolean is_split = self->layout == GRL_LAYOUT_SIDE_BY_SIDE;
  int n_panes = is_split ? CLAMP (width / LEAST_PANE, 1, grid->n_layers) : 1;
  int first = CLAMP (self->cursor.layer - n_panes / 2, 1, grid->n_layers - n_panes + 1);
  int room = (width + 1) / n_panes - 1;
  int stride =
      is_split && room < 2 * MIN (grid->n_cols + 2 * grid->margin, LEAST_PANE + RULER_STEP) ? 1 : 2;

  place_window (self, room / stride, area.y1 - area.y0);
  room = (self->window.x1 - self->window.x0 + 1) * stride;
  for (int row = self->window.y0; row <= self->window.y1; row++)
    if (row % RULER_STEP == 0 || row == self->cursor.row)
      {
        g_autofree char *number = g_strdup_printf ("%*d", gutter - 1, row);

        grl_screen_write (self->screen, area.x0,
                          area.y0 + 1 + grl_chart_line (grid, self->window, row), gutter, number,
                          row == self->cursor.row ? GRL_TERM_STRONG : GRL_TERM_FAINT);
      }
  for (int i = 0; i < n_panes; i++)
    draw_pane (self, is_split ? first + i : self->layout, stride, area.x0 + gutter + i * (room + 1),
               area.y0);
}

void
grl_term_draw_map (GrlTerm *self, GrlBox area)
{
  (grl_term_is_true (self) ? draw_true_map : draw_grid_map) (self, area);
}
