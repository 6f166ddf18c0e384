/* The checks can fail: each is shown a layout that breaks it. */
#include "support/cells.h"

static void
assert_fault (const GrlCellSpec *spec, const GrlPlacement *placement, const GrlRouting *routing,
              void (*check) (const GrlCellLayout *, GPtrArray *), const char *rule)
{
  g_autoptr (GrlCellLayout) layout = grl_cell_layout_new (spec, placement, routing);
  g_autoptr (GPtrArray) faults = g_ptr_array_new_with_free_func (g_free);
  g_autofree char *prefix = g_strconcat (rule, ":", NULL);

  check (layout, faults);
  for (guint i = 0; i < faults->len; i++)
    if (g_str_has_prefix (faults->pdata[i], prefix))
      return;
  g_test_fail_printf ("%s was not found", rule);
}

static void
test_stricter_rules (void)
{
  static const struct
  {
    const char *cell, *loose, *strict, *rule;
  } cases[] = {
    { "XOR2", "", "rule mar=6", "mar" },
    { "XOR2", "", "rule eol=12", "eol" },
    { "XOR2", "", "rule eol_adjacent=12", "eol_adjacent" },
    { "XOR2", "", "rule prl=12", "prl" },
    { "XOR2", "", "rule shr=12", "shr" },
    { "XOR2", "", "rule vr=4", "vr" },
    { "XOR2", "", "rule mpo=6", "mpo" },
    { "XOR2", "", "rule crosstalk=1; crosstalk A B Y nor p2", "crosstalk" },
    { "XOR2", "rule breaks=single", "rule breaks=mixed", "breaks" },
    { "LATCH", "", "rule breaks=double", "breaks" },
    { "LATCH", "", "rule fst=0", "fst" },
    { "TIEHI", "rule gate_cut=1", "rule gate_cut=0", "gate_cut" },
    { "BUF4", "place MP2 at 1 flipped; place MP1 at 2", "rule split=0", "split" },
    { "INV", "", "place MP at 2", "place" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (GrlSynthesis) result = test_synthesize (cases[i].cell, cases[i].loose);
      g_autoptr (GrlCellSpec) strict = grl_cell_spec_apply (result->spec, cases[i].strict, NULL);

      assert_fault (strict, &result->layout->placement, result->layout->routing,
                    grl_cell_layout_check_rules, cases[i].rule);
    }
}

static GrlRouting *
copy_routing (const GrlRouting *routing)
{
  GrlRouting *copy = grl_routing_new ();

  g_array_append_vals (copy->wires, routing->wires->data, routing->wires->len);
  g_array_append_vals (copy->vias, routing->vias->data, routing->vias->len);
  return copy;
}

static void
test_each_missing_via_is_an_open (void)
{
  g_autoptr (GrlSynthesis) result = test_synthesize ("NAND2", "");
  const GrlCellLayout *layout = result->layout;

  for (int i = 0; i < grl_routing_n_vias (layout->routing); i++)
    {
      g_autoptr (GrlRouting) routing = copy_routing (layout->routing);

      g_array_remove_index (routing->vias, i);
      assert_fault (layout->spec, &layout->placement, routing, grl_cell_layout_check_netlist,
                    "open");
    }
}

static void
test_wrong_circuits (void)
{
  g_autoptr (GrlSynthesis) result = test_synthesize ("NAND2", "");
  const GrlCellLayout *layout = result->layout;
  g_autoptr (GrlRouting) shorted = copy_routing (layout->routing);
  GrlPlacement flipped = layout->placement, missing = layout->placement;

  grl_routing_add_wire (shorted, 0, (GrlRun){ GRL_LAYER_M0, 3, 2, 3, 4 });
  grl_routing_add_via (shorted, 0, (GrlSite){ GRL_LAYER_DEVICE, 3, 2 }, 0);
  grl_routing_add_via (shorted, 0, (GrlSite){ GRL_LAYER_DEVICE, 3, 4 }, 0);
  assert_fault (layout->spec, &layout->placement, shorted, grl_cell_layout_check_netlist, "short");
  flipped.slots[GRL_NMOS][1].flipped ^= TRUE;
  assert_fault (layout->spec, &flipped, layout->routing, grl_cell_layout_check_netlist, "short");
  missing.slots[GRL_PMOS][1].transistor = GRL_NONE;
  assert_fault (layout->spec, &missing, layout->routing, grl_cell_layout_check_netlist, "netlist");
}

int
main (int argc, char **argv)
{
  test_init (&argc, &argv);
  g_test_add_func ("/cell/verify/rules", test_stricter_rules);
  g_test_add_func ("/cell/verify/opens", test_each_missing_via_is_an_open);
  g_test_add_func ("/cell/verify/circuits", test_wrong_circuits);
  return g_test_run ();
}
