/* Seeded bundles of wires with just enough room are never refuted, and with one unit less are. */
#include "plain-window.h"

/* A bundle of wires at their least pitch, which runs up a staircase through three layers. */
enum
{
  N_RUNS = 4,
  PLANTED_SIZE = 16000
};

typedef struct
{
  int n_nets;
  GrlPoint corners[N_RUNS + 1]; /* of the first wire */
  int layers[N_RUNS];
} Bundle;

static GrlPoint
corner_of (const Bundle *self, int net, int i)
{
  return (GrlPoint){ self->corners[i].x - 200 * net, self->corners[i].y + 200 * net };
}

static void
append_blockage (GString *def, int layer, GrlBox box)
{
  g_string_append_printf (def, "- LAYER m%d RECT ( %d %d ) ( %d %d ) ;\n", layer, box.x0, box.y0,
                          box.x1, box.y1);
}

/* All is blocked but what the wires need. Returns what they need of the run `narrowed`. */
static GrlBox
append_blockages (GString *def, const Bundle *self, int narrowed)
{
  GrlBox passage = GRL_BOX_EMPTY;

  for (int layer = 1; layer <= 3; layer++)
    {
      g_autoptr (GArray) rest = grl_boxes_new ();

      grl_boxes_add (rest, (GrlBox){ 0, 0, PLANTED_SIZE, PLANTED_SIZE });
      for (int k = 0; k < N_RUNS * self->n_nets; k++)
        {
          GrlPoint a = corner_of (self, k / N_RUNS, k % N_RUNS);
          GrlPoint b = corner_of (self, k / N_RUNS, k % N_RUNS + 1);
          GrlBox needed = grl_box_grow (grl_box_around (a.x, a.y, b.x, b.y), 150);

          if (self->layers[k % N_RUNS] == layer)
            grl_boxes_subtract (rest, needed);
          if (k % N_RUNS == narrowed)
            passage = grl_box_union (passage, needed);
        }
      for (guint i = 0; i < rest->len; i++)
        append_blockage (def, layer, grl_boxes_at (rest, i));
    }
  return passage;
}

static void
append_net (GString *def, const Bundle *self, int net, gboolean wired)
{
  g_string_append_printf (def, "- n%d ( PIN a%d ) ( PIN b%d )", net, net, net);
  for (int i = 0; wired && i < N_RUNS; i++)
    {
      GrlPoint a = corner_of (self, net, i), b = corner_of (self, net, i + 1);

      g_string_append_printf (def, " %s m%d ( %d %d ) ( %d %d )", i == 0 ? "+ ROUTED" : "NEW",
                              self->layers[i], a.x, a.y, b.x, b.y);
      if (i + 1 < N_RUNS && self->layers[i + 1] != self->layers[i])
        g_string_append_printf (def, " via%d", MIN (self->layers[i], self->layers[i + 1]));
    }
  g_string_append (def, " ;\n");
}

/* `narrowed` is a run that loses one unit of its room half way along, or GRL_NONE. */
static char *
write_bundle (const Bundle *self, int narrowed, gboolean wired)
{
  GString *def = g_string_new ("PINS 1 ;\n");
  GrlBox passage;
  GrlPoint middle;

  for (int k = 0; k < 2 * self->n_nets; k++)
    {
      GrlPoint at = corner_of (self, k / 2, k % 2 * N_RUNS);

      g_string_append_printf (
          def,
          "- %c%d + NET n%d + LAYER m%d ( -50 -50 ) ( 50 50 ) + FIXED ( %d %d ) "
          "N ;\n",
          'a' + k % 2, k / 2, k / 2, self->layers[k % 2 == 0 ? 0 : N_RUNS - 1], at.x, at.y);
    }
  g_string_append (def, "END PINS BLOCKAGES 1 ;\n");
  passage = append_blockages (def, self, narrowed);
  middle = narrowed != GRL_NONE ? grl_box_centre (passage) : (GrlPoint){ 0 };
  if (narrowed != GRL_NONE)
    append_blockage (def, self->layers[narrowed],
                     narrowed % 2 == 0
                         ? (GrlBox){ middle.x, passage.y0, middle.x + 100, passage.y0 + 1 }
                         : (GrlBox){ passage.x0, middle.y, passage.x0 + 1, middle.y + 100 });
  g_string_append (def, "END BLOCKAGES NETS 1 ;\n");
  for (int net = 0; net < self->n_nets; net++)
    append_net (def, self, net, wired);
  return g_string_free (g_string_append (def, "END NETS\n"), FALSE);
}

static void
test_a_planted_routing_is_never_refuted (void)
{
  Setting setting = { .n_layers = 3, .layers = "m1:m3", .size = PLANTED_SIZE };

  for (guint seed = 1; seed <= 24; seed++)
    {
      g_autoptr (GRand) rand = g_rand_new_with_seed (seed);
      Bundle bundle = { 1 + (int) seed % 4, { { g_rand_int_range (rand, 1500, 2000), 1000 } } };
      g_autofree char *wired = NULL, *open = NULL, *tight = NULL;
      g_autoptr (GrlDesign) planted = NULL;
      g_autoptr (GrlProblem) problem = NULL;

      for (int i = 0; i < N_RUNS; i++)
        {
          bundle.corners[i + 1] = bundle.corners[i];
          *(i % 2 == 0 ? &bundle.corners[i + 1].x : &bundle.corners[i + 1].y) +=
              g_rand_int_range (rand, 3000, 6000);
          bundle.layers[i] = g_rand_int_range (rand, i > 0 && bundle.layers[i - 1] == 3 ? 2 : 1,
                                               i > 0 && bundle.layers[i - 1] == 1 ? 3 : 4);
        }
      wired = write_bundle (&bundle, GRL_NONE, TRUE);
      open = write_bundle (&bundle, GRL_NONE, FALSE);
      tight = write_bundle (&bundle, g_rand_int_range (rand, 0, N_RUNS), FALSE);
      planted = read_design (setting, wired);
      assert_violations (planted, "");
      problem = cut_window (setting, open);
      g_assert_cmpstr (strength_of (problem), ==, "nothing");
      grl_problem_unref (problem);
      problem = cut_window (setting, tight);
      g_assert_cmpstr (strength_of (problem), ==, "any-router");
    }
}

int
main (int argc, char **argv)
{
  test_init (&argc, &argv);
  g_test_add_func ("/free-space/a-planted-routing-is-never-refuted",
                   test_a_planted_routing_is_never_refuted);
  return g_test_run ();
}
