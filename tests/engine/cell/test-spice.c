/* Netlists as libraries and schematic editors write them. */
#include "support/cells.h"

#define INVERTER                                                                                   \
  ".subckt inv a y vdd vss n=1\nmp y a vdd vdd pmos nfin={2*n}\nmn y a vss vss nmos "              \
  "nfin=n\n.ends\n"

static GrlNetlist *
read_last (const char *text, const char *path)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (GPtrArray) library = grl_library_parse (text, path, &error);
  GrlNetlist *cell;

  g_assert_no_error (error);
  cell = library->pdata[library->len - 1];
  g_assert_cmpstr (cell->fault, ==, NULL);
  return grl_netlist_ref (cell);
}

/* Each transistor as "name:drain,gate,source:fins". */
static void
assert_reads (const char *text, const char *expected)
{
  g_autoptr (GrlNetlist) cell = read_last (text, "x");
  g_autoptr (GString) all = g_string_new (NULL);

  for (int i = 0; i < grl_netlist_n_transistors (cell); i++)
    {
      const GrlTransistor *it = grl_netlist_transistor (cell, i);

      g_string_append_printf (all, " %s:%s,%s,%s:%d", it->name,
                              grl_netlist_signal (cell, it->drain)->name,
                              grl_netlist_signal (cell, it->gate)->name,
                              grl_netlist_signal (cell, it->source)->name, it->fins);
    }
  g_assert_cmpstr (all->str + 1, ==, expected);
}

static void
assert_refused (const char *text, const char *path, const char *pattern)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (GPtrArray) library = grl_library_parse (text, path, &error);

  if (library != NULL)
    {
      const GrlNetlist *cell = library->pdata[library->len - 1];

      g_assert_nonnull (cell->fault);
      error = g_error_new_literal (GRL_ERROR, GRL_ERROR_INPUT, cell->fault);
    }
  assert_error_like (error, pattern);
}

static void
test_separators (void)
{
  assert_reads (".subckt c (a, y)\nm1 (y a vss vss) nmos (l=20n,nfin=max(2, 3), m=2)\n.ends",
                "m1:y,a,vss:6");
}

static void
assert_note (const char *text, const char *pattern)
{
  g_autoptr (GrlNetlist) cell = read_last (text, "x");

  g_assert_nonnull (cell->note);
  if (!g_pattern_match_simple (pattern, cell->note))
    g_test_fail_printf ("“%s” is not “%s”", cell->note, pattern);
}

static void
test_buses (void)
{
  g_autoptr (GrlNetlist) cell =
      read_last (".subckt c(a(0),a(1) y<2>)\nm(0) y<2> a(0) n(i)_x nmos(nfin=1)\n"
                 "m(1)(n(i)_x a(1) 0 0) nmos nfin=1\n.ends",
                 "x");

  g_assert_cmpstr (cell->name, ==, "c");
  g_assert_cmpstr (cell->note, ==, NULL);
  g_assert_cmpint (grl_netlist_n_signals (cell), ==, 5);
  g_assert_true (
      grl_signal_is_pin (grl_netlist_signal (cell, grl_netlist_find_signal (cell, "a(1)"))));
  assert_reads (".subckt s(a)\nm1 d(0)(1) a 0 nmos nfin=1\n.ends\n.subckt c\nx1(p) s\n.ends",
                "x1/m1:x1/d(0)(1),p,0:1");
  assert_refused (".subckt c a[1:0]\nm1 y a[0] 0 0 nmos nfin=1\n.ends", "x",
                  "x:1: a[1:0] is a range*");
  assert_refused (".subckt c\nm1<0:3> y a 0 0 nmos nfin=1\n.ends", "x", "x:2: m1<0:3> is a range*");
}

static void
test_lines (void)
{
  assert_reads (".macro c a \\\n c y\nm1 y\u00a0a c 0 nmos nfin=1 \\\\\nnf=2 // m=2\n"
                "m2 \\$1 a c 0 nmos $X=10 $Y=20 nfin=3 $ m=2\n$pins are m=2\n.eom",
                "m1:y,a,c:2 m2:\\$1,a,c:3");
  assert_refused (".subckt c\nm1 y a 0 0 nmos w=54 n\n.ends", "x", "x:2: *after “w=54”, not “n”");
  assert_refused (".subckt c\nm1 y a 0 0 nmos w=1,5u\n.ends", "x", "x:2: *not “5u”");
  assert_refused (".subckt c\nm1 y a 0 0 nmos w=1u l=1u m 2\n.ends", "x", "x:2: *not “m”");
}

static void
test_named_pins (void)
{
  assert_reads (INVERTER ".subckt c\nx1 inv n=2 $PINS Y=o(1) A=i\n+ VDD=hi\n.ends",
                "x1/mp:o(1),i,hi:4 x1/mn:o(1),i,vss:2");
  assert_refused (INVERTER ".subckt c\nx1 inv $PINS y=o\n.ends", "x", "x:6: *no net for port a*");
  assert_refused (INVERTER ".subckt c\nx1 inv $PINS y=o a=i vpwr=p\n.ends", "x",
                  "x:6: *more nets*");
}

static void
test_other_runs (void)
{
#define SECTIONS ".lib tt\n.param n=1 k=2\n.endl\n.lib ff\n.param n=3 k=2\n.endl\n"
  assert_reads (".params n=1\n.alter\n.param n=2\n.end\n.subckt c\nm1 y a 0 0 nmos nfin=n\n.ends",
                "m1:y,a,0:1");
  assert_reads (SECTIONS ".subckt c\nm1 y a 0 0 nmos nfin=k\n.ends", "m1:y,a,0:2");
  assert_reads (SECTIONS ".param n=4\n.subckt c\nm1 y a 0 0 nmos nfin=n\n.ends", "m1:y,a,0:4");
  assert_refused (SECTIONS ".subckt c\nm1 y a 0 0 nmos nfin=n\n.ends", "x",
                  "x:8: the .LIB sections give parameter n different values*");
}

static void
test_globals (void)
{
  g_autoptr (GrlNetlist) cell = read_last (
      "*.GLOBAL ck:I\n.subckt c y\nm1 y ck n 0 nmos nfin=1\nm2 n en! 0 0 nmos nfin=1\n.ends", "x");
  static const GrlSignalKind kinds[] = { GRL_SIGNAL_OUTPUT, GRL_SIGNAL_INPUT, GRL_SIGNAL_INNER,
                                         GRL_SIGNAL_GROUND, GRL_SIGNAL_INPUT };

  for (int i = 0; i < (int) G_N_ELEMENTS (kinds); i++)
    g_assert_cmpint (grl_netlist_signal (cell, i)->kind, ==, kinds[i]);
  assert_reads (".global lo\n.connect lo n\n.subckt c a y\nm1 y a n 0 nmos nfin=1\n"
                "m2 n a lo 0 nmos nfin=1\n.ends\n*.CONNECT n vss",
                "m1:y,a,n:1 m2:n,a,vss:1");
  assert_note (".subckt c a y\nm1 y a n 0 nmos nfin=1\n.ends\n.connect n y",
               "x:4: *only its global nets.");
  assert_refused (INVERTER ".connect vdd vss", "x", "x:1: cell inv connects vss to vdd");
}

static void
test_doubts_are_noted (void)
{
  assert_note (".subckt c a y\nm1 y A 0 0 nmos nfin=1\n.ends",
               "*net A is written in more than one*");
  assert_note (".subckt c a y\nm1 y b 0 0 nmos nfin=1\n.ends",
               "Port a *no pin.\nNet b *gates alone*");
  assert_note (".subckt c a y\nx1 a y vdd vss not w=54n\n.ends", "not is not defined*");
  assert_refused (".subckt c a A\nm1 y a A 0 nmos nfin=1\n.ends", "x", "x:1: port A differs*");
}

static void
test_parameters (void)
{
  assert_reads (
      ".param unit=27n k='1 + 2'\n.subckt c a y params: n=2\n.param w={ (k*n - 2**2)*unit }\n"
      "m1 y a vss vss nmos w=W\nm2 y a vss vss nmos nfin=-(-k)*2/3\n.ends",
      "m1:y,a,vss:2 m2:y,a,vss:2");
  assert_reads (".param k = 1 + 2\n.subckt c\nm1 y a 0 0 nmos w= 2 * 27n l=20n off\n"
                "m2 y a 0 0 nmos nfin=12 / k m=k -1\n.ends",
                "m1:y,a,0:2 m2:y,a,0:8");
  assert_refused (".param a=b b=a\n.subckt c\nm1 y a 0 0 nmos nfin=a\n.ends", "x",
                  "x:3: a parameter is defined by itself*");
  assert_refused (".subckt c\nm1 y a 0 0 nmos nfin=k\n.ends", "x",
                  "x:2: parameter k is not defined*");
  assert_refused (".subckt c\nm1 y a 0 0 nmos nfin=1/0\n.ends", "x", "x:2: *positive number");
}

static void
test_hierarchy (void)
{
  assert_reads (INVERTER ".subckt buf i o vdd vss n=3\nx1 i m vdd vss inv\n"
                         "x2 m o vdd vss / inv n=n m=2\n.ends",
                "x1/mp:m,i,vdd:2 x1/mn:m,i,vss:1 x2/mp:o,m,vdd:12 x2/mn:o,m,vss:6");
  assert_reads (".global g\n.subckt s a\nm1 in a g g nmos nfin=1\n.ends\n"
                ".subckt c a\nx1 a s\nx2 a s\n.ends",
                "x1/m1:x1/in,a,g:1 x2/m1:x2/in,a,g:1");
  assert_refused (".subckt a p\nx1 p b\n.ends\n.subckt b p\nx2 p a\n.ends", "x",
                  "x:2: cell b calls itself*");
  assert_refused (INVERTER ".subckt c\nx1 a y inv\n.ends", "x", "x:6: x1 names 2 nets*4 ports");
  assert_refused (".subckt c\nx1 a y nand\n.ends", "x", "x:2: x1 calls cell nand, which is not*");
}

/* Each of these could be read as another circuit than was meant. */
static void
test_no_other_circuit (void)
{
  assert_reads (".subckt s a a\nm1 d a 0 0 nmos nfin=1\n.ends\n"
                ".subckt c p\nx1 p q s\nm2 q p 0 0 nmos nfin=1\n.ends",
                "x1/m1:x1/d,p,0:1 m2:p,p,0:1");
  assert_refused (".subckt c\n.if (k)\nm1 y a 0 0 nmos nfin=1\n.else\nm2 y a 0 0 nmos nfin=2\n"
                  ".endif\n.ends",
                  "x", "x:2: .IF is not evaluated*");
  assert_refused (".IF(k)\n.param n=1\n.endif\n" INVERTER, "x", "x:1: .IF is not evaluated*");
  assert_refused (".subckt c\nm1 y a 0 0 nmos nfin=1\n.inc the-rest.sp\n.ends", "x",
                  "x:3: *is missing, so the cell is incomplete");
  assert_refused (".subckt s a\nm1 d a 0 0 nmos nfin=1\n.ends\n.subckt c\nx1 x1/d s\n.ends", "x",
                  "x:2: x1/d names both*");
  assert_refused (".subckt c\nxr a b 0 ppoly w=1u l=2u\n.ends", "x",
                  "x:2: *neither PMOS nor NMOS*");
}

static void
test_bulks (void)
{
  g_autoptr (GrlNetlist) cell = read_last (
      ".subckt c a y hi lo\nm1 y n a a pmos nfin=1\nm2 y n a a nmos nfin=1\n"
      "m3 n y lo n nmos nfin=1\nm4 k y hi hi pmos nfin=1\nm5 k a lo lo nmos nfin=1\n.ends",
      "x");
  static const GrlSignalKind kinds[] = { GRL_SIGNAL_OUTPUT, GRL_SIGNAL_OUTPUT, GRL_SIGNAL_POWER,
                                         GRL_SIGNAL_GROUND, GRL_SIGNAL_INNER };

  for (int i = 0; i < (int) G_N_ELEMENTS (kinds); i++)
    g_assert_cmpint (grl_netlist_signal (cell, i)->kind, ==, kinds[i]);
  g_assert_nonnull (strstr (cell->note, "tied to a signal"));
}

static void
test_calls_are_limited (void)
{
  g_autoptr (GString) text = g_string_new (".subckt c0\n.ends\n");

  for (int i = 1; i < 30; i++)
    g_string_append_printf (text, ".subckt c%d\nxa c%d\nxb c%d\n.ends\n", i, i - 1, i - 1);
  assert_refused (text->str, "x", "x:*: with its calls expanded, a cell has at most*");
}

static void
test_a_large_block_spoils_nothing (void)
{
  g_autoptr (GString) text = g_string_new (".subckt memory");

  for (int i = 0; i < 300; i++)
    g_string_append_printf (text, " d%d", i);
  assert_refused (g_string_append (text, "\n.ends\n")->str, "x", "x:1: *more than 254 ports");
  assert_reads (g_string_append (text, INVERTER)->str, "mp:y,a,vdd:2 mn:y,a,vss:1");
}

static void
test_connections (void)
{
  assert_reads (".subckt c a y\nm1 n g s 0 nmos nfin=1\n.connect n y\nr1 g a short\nv1 s vss 0\n"
                "c1 y 0 1f\n.ends",
                "m1:y,a,vss:1");
  assert_reads (".subckt c\nm1 y a s 0 nmos nfin=1\nv1 s vss DC 0\n.ends", "m1:y,a,vss:1");
  assert_reads (".subckt c\nm1 y a s 0 nmos nfin=1\nv1 s t dc=0\nr1 t vss r=0\n.ends",
                "m1:y,a,vss:1");
  assert_refused (".subckt c\nm1 y a 0 0 nmos nfin=1\n.connect vdd vss\n.ends", "x",
                  "x:1: cell c connects vss to vdd");
}

static void
test_widths (void)
{
  static const char planar[] =
      ".subckt c a y\nm1 y a vdd vdd pmos w=1.0 l=0.15 m=2\n"
      "m2 y a vdd vdd pmos w=2u l=150n ng=2\nm3 y a 0 0 nmos w=650n l=.15u\n"
      "m4 y a 0 0 nmos w=0.1u l=.15u\n.ends\n";
  g_autofree char *chosen = g_strconcat (planar, ".param gridlock_fin_width=100n", NULL);
  g_autoptr (GrlNetlist) rounded = read_last (planar, "x");
  g_autoptr (GrlNetlist) exact = read_last (".subckt c a\nm1 y a 0 0 nmos w=81n l=20n\n.ends", "x");

  assert_reads (planar, "m1:y,a,vdd:6 m2:y,a,vdd:6 m3:y,a,0:2 m4:y,a,0:1");
  assert_reads (chosen, "m1:y,a,vdd:20 m2:y,a,vdd:20 m3:y,a,0:7 m4:y,a,0:1");
  assert_reads (".option scale=1n\n.subckt c\nm1 y a 0 0 nmos w=60 l=20\n.ends", "m1:y,a,0:2");
  assert_reads (".subckt c\nm1 y a 0 0 nmos nfin=1 mult=4 m=4\nm2 y a 0 0 nmos nfin=1 multi=3 "
                "fingers=2\n.ends",
                "m1:y,a,0:4 m2:y,a,0:6");
  g_assert_nonnull (strstr (rounded->note, "one fin for 333.3 nm"));
  g_assert_null (exact->note);
}

static void
test_pin_info (void)
{
  g_autoptr (GrlNetlist) cell =
      read_last (".subckt c a y b vdd hi\n*.PININFO a:I y:o\n*.PININFO vdd:I\n*+ b:B hi:P\n"
                 "m1 y b a vdd pmos\n* between\n+ nfin=1\n.ends",
                 "x");
  static const GrlSignalKind kinds[] = { GRL_SIGNAL_INPUT, GRL_SIGNAL_OUTPUT, GRL_SIGNAL_OUTPUT,
                                         GRL_SIGNAL_POWER, GRL_SIGNAL_POWER };

  for (int i = 0; i < (int) G_N_ELEMENTS (kinds); i++)
    {
      g_assert_cmpint (grl_netlist_signal (cell, i)->kind, ==, kinds[i]);
      g_assert_cmpint (grl_netlist_signal (cell, i)->inout, ==, i == 2);
    }
}

static void
test_includes (void)
{
  static const char user[] = ".include \"an inverter.sp\"\n.INC 'an inverter.sp'\n.include models\n"
                             ".subckt c a y\nx1 a y vdd vss inv\n.ends";
  g_autofree char *inverter = test_scratch_file ("an inverter.sp", INVERTER);
  g_autofree char *first = test_scratch_file ("first.sp", ".include second.sp\n");
  g_autofree char *second = test_scratch_file ("second.sp", "\n.include ./first.sp\n");
  g_autoptr (GrlNetlist) cell = read_last (user, first);

  g_assert_cmpint (grl_netlist_n_transistors (cell), ==, 2);
  g_assert_true (g_pattern_match_simple ("*first.sp:3: there is no file “*models”*", cell->note));
  assert_refused (".include second.sp\n", first, "*second.sp:2: *first.sp includes itself*");
  assert_refused ("\n.include gone.sp\n", first, "*first.sp:2: there is no file*");
  assert_refused (".include gone.sp\n.subckt c\nx1 a y inv\n.ends", first,
                  "*first.sp:3: x1 calls cell inv*first.sp:1: there is no file*");
}

int
main (int argc, char **argv)
{
  test_init (&argc, &argv);
  g_test_add_func ("/cell/spice/separators", test_separators);
  g_test_add_func ("/cell/spice/buses", test_buses);
  g_test_add_func ("/cell/spice/lines", test_lines);
  g_test_add_func ("/cell/spice/named-pins", test_named_pins);
  g_test_add_func ("/cell/spice/other-runs", test_other_runs);
  g_test_add_func ("/cell/spice/globals", test_globals);
  g_test_add_func ("/cell/spice/doubts-are-noted", test_doubts_are_noted);
  g_test_add_func ("/cell/spice/parameters", test_parameters);
  g_test_add_func ("/cell/spice/hierarchy", test_hierarchy);
  g_test_add_func ("/cell/spice/no-other-circuit", test_no_other_circuit);
  g_test_add_func ("/cell/spice/bulks", test_bulks);
  g_test_add_func ("/cell/spice/calls-are-limited", test_calls_are_limited);
  g_test_add_func ("/cell/spice/large-block", test_a_large_block_spoils_nothing);
  g_test_add_func ("/cell/spice/connections", test_connections);
  g_test_add_func ("/cell/spice/widths", test_widths);
  g_test_add_func ("/cell/spice/pin-info", test_pin_info);
  g_test_add_func ("/cell/spice/includes", test_includes);
  return g_test_run ();
}
