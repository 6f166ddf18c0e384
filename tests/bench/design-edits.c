/* What an edit of a design costs, by the design's size and by the number of edits before it. */
#include "gridlock.h"

#include "model/design/edit.h"
#include "support/tiny-design.h"

#include <time.h>

#define N_EDITS 10000
#define N_TIMED 1000

/* Rows of gates, each with a net of one wire, and a power via beside it. */
static GrlDesign *
make_design (int side)
{
  g_autoptr (GString) body = g_string_new (NULL);
  int n = side * side;

  g_string_printf (body, "DIEAREA ( 0 0 ) ( %d %d ) ;\nCOMPONENTS %d ;\n", 2000 * side, 2000 * side,
                   n);
  for (int i = 0; i < n; i++)
    g_string_append_printf (body, "- u%d GATE + PLACED ( %d %d ) N ;\n", i, 2000 * (i % side),
                            2000 * (i / side));
  g_string_append (body, "END COMPONENTS\nSPECIALNETS 1 ;\n- VSS + VIA via1");
  for (int i = 0; i < n; i++)
    g_string_append_printf (body, " ( %d %d )", 2000 * (i % side) + 1500, 2000 * (i / side));
  g_string_append_printf (body, " ;\nEND SPECIALNETS\nNETS %d ;\n", n);
  for (int i = 0; i < n; i++)
    g_string_append_printf (body, "- n%d ( u%d A ) + ROUTED m2 ( %d %d ) ( * %d ) ;\n", i, i,
                            2000 * (i % side) + 300, 2000 * (i / side), 2000 * (i / side) + 900);
  return test_design ("", g_string_append (body, "END NETS\n")->str);
}

/* Each step moves a cell, rewires its net, deletes a power via and looks at the place. Every state
 * is kept, as by a history. */
static void
measure (int side)
{
  g_autoptr (GPtrArray) states = g_ptr_array_new_with_free_func ((GDestroyNotify) grl_design_unref);
  g_autoptr (GArray) shapes = grl_shapes_new ();
  clock_t start = 0;

  g_ptr_array_add (states, make_design (side));
  g_print ("%9d", side * side);
  for (int step = 0; step < N_EDITS; step++)
    {
      int i = step * (side * side / N_EDITS), x = 2 * (i % side), y = 2 * (i / side);
      g_autofree char *edit = g_strdup_printf (
          "shift cell u%d by 1 site; unroute net n%d; add wire m2 %d.5,%d %d.5,%d.9 on n%d; "
          "delete power via via1 %d.5,%d",
          i, i, x, y, x, y, i, x + 1, y);
      GrlDesign *design;

      if (step % N_TIMED == 0)
        start = clock ();
      design = grl_design_apply (states->pdata[step], edit, NULL);
      g_assert (design != NULL);
      g_ptr_array_add (states, design);
      grl_design_find_shapes (design, grl_box_grow (grl_design_component (design, i)->bounds, 2000),
                              GRL_ALL_PLANES, G_MAXUINT, g_array_set_size (shapes, 0));
      if (step == N_TIMED - 1 || step == N_EDITS - 1)
        g_print ("%14.1f", 1e6 * (double) (clock () - start) / CLOCKS_PER_SEC / N_TIMED);
    }
  g_print ("\n");
}

int
main (void)
{
  g_print ("Microseconds of processor time a step\ninstances  first %d    last %d of %d\n", N_TIMED,
           N_TIMED, N_EDITS);
  measure (100);
  measure (1000);
  return 0;
}
