#include "support/cells.h"

#define INVERTER_PINLAYOUT                                                                         \
  "a   PNR Testcase Generation::  DesignName = NOT\n"                                              \
  "i   ===InstanceInfo===\ni   InstID Type Width\ni   up PMOS 3\ni   down NMOS 2\n"                \
  "i   ===PinInfo===\ni   PinID NetID InstID PinName PinDirection PinLength\n"                     \
  "i p0 n0 up D s 3\ni p1 n1 up G s 3\ni p2 n2 up S s 3\n"                                         \
  "i p3 n0 down D t 2\ni p4 n1 down G t 2\ni p5 n3 down S s 2\n"                                   \
  "i p6 n2 ext VDD t -1 P\ni p7 n3 ext VSS t -1 P\ni p8 n1 ext A t -1 I\ni p9 n0 ext Y t -1 O\n"   \
  "i   ===NetInfo===\ni n0 3PinNet p9 p3 p0\ni n1 3PinNet p8 p4 p1\ni n2 2PinNet p6 p2\n"

static GPtrArray *
parse (const char *text)
{
  g_autoptr (GError) error = NULL;
  GPtrArray *library = grl_library_parse (text, "x", &error);

  g_assert_no_error (error);
  return library;
}

static void
assert_refused (const char *text, const char *pattern)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (GPtrArray) library = grl_library_parse (text, "x", &error);
  GrlArchitecture architecture;

  g_assert_true (grl_architecture_load (&architecture, "asap7", NULL));
  if (library != NULL)
    g_assert_null (grl_cell_spec_new (library->pdata[0], &architecture, &error));
  assert_error_like (error, pattern);
}

static GrlSignalKind
kind (const GrlNetlist *cell, const char *net)
{
  return grl_netlist_signal (cell, grl_netlist_find_signal (cell, net))->kind;
}

static void
test_spice_dialects (void)
{
  g_autoptr (GPtrArray) library = parse ("a title\n\f.subckt c a y hi gnd!\n"
                                         "m1 Y a x hi pch_lvt $ a comment\n* another\n"
                                         "+ NFIN = 2 nf=2 m=3\n"
                                         "Xn y A gnd! my_nfet w=0.081um ; and another\n.ends c");
  const GrlNetlist *cell = library->pdata[0];

  g_assert_cmpint (grl_netlist_transistor (cell, 0)->fins, ==, 12);
  g_assert_cmpint (grl_netlist_transistor (cell, 0)->type, ==, GRL_PMOS);
  g_assert_cmpint (grl_netlist_transistor (cell, 1)->fins, ==, 3);
  g_assert_cmpint (grl_netlist_transistor (cell, 1)->type, ==, GRL_NMOS);
  g_assert_cmpint (kind (cell, "a"), ==, GRL_SIGNAL_INPUT);
  g_assert_cmpint (kind (cell, "y"), ==, GRL_SIGNAL_OUTPUT);
  g_assert_cmpint (kind (cell, "x"), ==, GRL_SIGNAL_INNER);
  g_assert_cmpint (kind (cell, "hi"), ==, GRL_SIGNAL_POWER);
  g_assert_cmpint (kind (cell, "gnd!"), ==, GRL_SIGNAL_GROUND);
}

static void
test_bad_spice (void)
{
  assert_refused ("hello\n", "x:1: this is not a netlist*");
  assert_refused ("\n.subckt c\nm1 a b c d nmos nfin=1\n", "x:2: *cut short?");
  assert_refused (".subckt c\n.ends\n", "x:1: cell c has no transistors");
  assert_refused (".subckt c\nr1 a b 5\n.ends\n", "x:2: r1 is not a transistor*");
  assert_refused (".subckt c\nm1 a b c d nmos nfin=1.5\n.ends\n", "x:2: *whole number of fins*");
  assert_refused (".subckt c\nm1 a b c d nmos nfin={n}\n.ends\n", "x:2: *positive number");
  assert_refused (".subckt c\nm1 a b c d nmos nfin=1e30\n.ends\n", "x:2: *from 1 to 1024 fins");
  assert_refused (".subckt c\nm1 a b c d nmos nfin=999\n.ends\n", "*limit of 64 fingers*");
  assert_refused (".subckt c\nm1 a b c d fet nfin=1\n.ends\n", "x:2: *neither PMOS nor NMOS*");
  assert_refused (".subckt c\n.ends\n.subckt C\n.ends\n", "x:3: *defined twice");
}

static void
test_pinlayout (void)
{
  g_autoptr (GPtrArray) library =
      parse (INVERTER_PINLAYOUT "i n3 2PinNet p7 p5\n"
                                "i ===SpecialNetInfo===\ni NetID\ni n1\n"
                                "i ===SDBCellInfo===\ni InstID Type\ni down NMOS\n");
  const GrlNetlist *cell = library->pdata[0];

  g_assert_cmpstr (cell->name, ==, "NOT");
  g_assert_cmpint (kind (cell, "Y"), ==, GRL_SIGNAL_OUTPUT);
  g_assert_cmpint (kind (cell, "VSS"), ==, GRL_SIGNAL_GROUND);
  g_assert_true (grl_netlist_signal (cell, grl_netlist_find_signal (cell, "A"))->crosstalk);
  g_assert_false (grl_netlist_transistor (cell, 0)->crossover);
  g_assert_true (grl_netlist_transistor (cell, 1)->crossover);
  assert_refused (INVERTER_PINLAYOUT, "x:21: *cut short?");
}

static void
test_crossovers_are_the_feedback_loop (void)
{
  g_autoptr (GrlCellSpec) spec = test_cell_spec ("LATCH", "");

  for (int i = 0; i < grl_netlist_n_transistors (spec->netlist); i++)
    {
      const GrlTransistor *transistor = grl_netlist_transistor (spec->netlist, i);

      g_assert_cmpint (transistor->crossover, ==, strchr ("17", transistor->name[2]) == NULL);
    }
}

static void
test_refolding (void)
{
  g_autoptr (GPtrArray) library = parse (".subckt c\nm1 a b c d nmos nfin=7\n.ends");
  g_autoptr (GrlNetlist) cell = grl_netlist_refold (library->pdata[0], 3);

  g_assert_cmpint (grl_netlist_n_transistors (cell), ==, 2);
  g_assert_cmpint (grl_netlist_transistor (cell, 0)->fins, ==, 3);
  g_assert_cmpint (grl_netlist_transistor (cell, 1)->fins, ==, 4);
}

static void
test_architectures (void)
{
  g_auto (GStrv) names = grl_architectures_list ();
  g_autoptr (GError) error = NULL;
  GrlArchitecture architecture;

  g_assert_cmpuint (g_strv_length (names), ==, 8);
  for (char **name = names; *name != NULL; name++)
    g_assert_true (grl_architecture_load (&architecture, *name, NULL));
  g_assert_true (grl_architecture_load (&architecture, "asap7", NULL));
  g_assert_true (grl_architecture_set_gear (&architecture, "3:2", NULL));
  g_assert_cmpint (grl_architecture_get (&architecture, GRL_OPTION_M1_PITCH), ==, 36);
  g_assert_false (grl_architecture_set_gear (&architecture, "5:3", NULL));
  grl_architecture_read (&architecture, "{\"unit\": \"nm\",\n\"grid\": {\n\"fins\": 0}}", "x",
                         &error);
  assert_error_like (error, "x:3: rule fins takes a whole number from 1 to 16, not 0");
}

int
main (int argc, char **argv)
{
  test_init (&argc, &argv);
  g_test_add_func ("/cell/files/spice", test_spice_dialects);
  g_test_add_func ("/cell/files/bad-spice", test_bad_spice);
  g_test_add_func ("/cell/files/pinlayout", test_pinlayout);
  g_test_add_func ("/cell/files/crossovers", test_crossovers_are_the_feedback_loop);
  g_test_add_func ("/cell/files/refolding", test_refolding);
  g_test_add_func ("/cell/files/architectures", test_architectures);
  return g_test_run ();
}
