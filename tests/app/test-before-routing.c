/* `scan --quick`, `congestion` and `pins` on a macro, as a flow would run them. */
#include "support/program.h"
#include "support/tiny-design.h"

#define PIN(name, net, place)                                                                      \
  "- " name " + NET " net " + LAYER m3 ( -100 -50 ) ( 100 50 ) + PLACED ( " place " ) N ;\n"
#define BLOCKAGE(layer, y0, y1) "- LAYER " layer " RECT ( 5000 " y0 " ) ( 5200 " y1 " ) ;\n"

/* Two nets, one of them named like markup, and a slit on m3 that takes one wire. */
static const char slit[] =
    "PINS 4 ;" PIN ("a", "n", "1100 3100") PIN ("b", "n", "9100 3100") PIN ("c", "<m>", "1100 7100")
        PIN ("d", "<m>", "9100 7100") "END PINS NETS 2 ; - n ( PIN a ) ( PIN b ) ; - <m> ( PIN c ) "
                                      "( PIN d ) ; END NETS BLOCKAGES 5 ;\n" BLOCKAGE (
                                          "m1", "0", "10000") BLOCKAGE ("m2", "0", "10000")
                                          BLOCKAGE ("m4", "0", "10000") BLOCKAGE ("m3", "0", "4950")
                                              BLOCKAGE ("m3", "5250", "10000") "END BLOCKAGES\n";

typedef struct
{
  char *tech, *def;
} Files;

static void
set_up (Files *files, gconstpointer data)
{
  g_autofree char *tech = test_tech_lef ("", ""), *def = test_def (slit);

  *files = (Files){ test_scratch_file ("tech.lef", tech), test_scratch_file ("top.def", def) };
}

static void
tear_down (Files *files, gconstpointer data)
{
  g_free (files->tech);
  g_free (files->def);
}

static void
test_a_gate (Files *files, gconstpointer data)
{
  g_autofree char *markers = test_scratch_path ("out.lyrdb"), *tcl = test_scratch_path ("out.tcl");
  g_autofree char *picture = test_scratch_path ("out.svg"),
                  *report = test_scratch_path ("out.html");
  g_autoptr (TestRun) run = test_run (NULL, "scan", "--quick", files->tech, files->def, "--markers",
                                      markers, "--tcl", tcl, "--picture", picture, NULL);
  g_autoptr (TestRun) fixed = test_run (NULL, "scan", "--quick", files->tech, files->def, "--edit",
                                        "trim blockage m3 5,5.25,5.2,10 at 5,5.25,5.2,5.45", NULL);
  g_autoptr (TestRun) rendered =
      test_run (NULL, "render", files->tech, files->def, "-o", report, NULL);

  assert_run (run, 1,
              "top: 1 finding before routing*2 nets must cross the line x = 5* µm, which has room "
              "for 1*0.2 µm wider*"
              "Fix: --edit 'trim blockage m3 5,5.25,5.2,10 at 5,5.25,5.2,5.45'*");
  assert_run (fixed, 0, "*no bottleneck was found*");
  assert_file (markers, "*&lt;m&gt; n*2 nets must cross*");
  assert_file (tcl, "*dbObstruction_create*odb::dbBlockage_create*");
  assert_file (picture, "*<svg*");
  assert_run (rendered, 0, "*");
  assert_file (report, "*2 nets must cross*0.2 µm wider*");
}

static void
test_shards_keep_the_proof (Files *files, gconstpointer data)
{
  g_autofree char *one = test_scratch_path ("1.json"), *two = test_scratch_path ("2.json");
  g_autoptr (TestRun) whole = test_run (NULL, "scan", "--json", files->tech, files->def, NULL);
  g_autoptr (TestRun) first =
      test_run (NULL, "scan", "--shard", "1/2", "-o", one, files->tech, files->def, NULL);
  g_autoptr (TestRun) second =
      test_run (NULL, "scan", "--shard", "2/2", "-o", two, files->tech, files->def, NULL);
  g_autoptr (TestRun) merged = test_run (NULL, "merge", "--json", two, one, NULL);

  assert_run (whole, 1,
              "*\"holds\": \"any-router\", \"kind\": \"bottleneck\"*\"proof\": *\"capacity\": 1*");
  g_assert_cmpstr (merged->out, ==, whole->out);
}

static void
test_a_hot_place (Files *files, gconstpointer data)
{
  g_autoptr (TestRun) map = test_run (NULL, "congestion", files->tech, files->def, NULL);
  g_autoptr (TestRun) place =
      test_run (NULL, "congestion", files->tech, files->def, "--at", "5.1,5.1", NULL);
  g_autoptr (TestRun) outside =
      test_run (NULL, "congestion", files->tech, files->def, "--at", "50,5", NULL);
  g_autoptr (TestRun) spoilt =
      test_run (NULL, "congestion", files->tech, files->def, "--at", "5", NULL);

  assert_run (map, 0, "top: An estimate, not a proof*4.5,4.5 *2 horizontal wires, room for 1*");
  assert_run (place, 0,
              "*2 nets have pins on both sides of the bottleneck*n, from PIN/? to PIN/?*tracks: "
              "the m3 blockage*");
  assert_run (outside, 2, "*outside the die*");
  assert_run (spoilt, 2, "*--at takes X,Y*");
}

/* The estimate is cool there. */
static void
test_the_summary_has_the_report (Files *files, gconstpointer data)
{
  g_autofree char *report = test_scratch_file (
      "global.rpt", "violation type: Vertical congestion\n\tsrcs: \n\tcongestion information: "
                    "capacity:0 usage:1 overflow:1\n\tbbox = ( 0, 0 ) - ( 3, 3) on Layer -\n");
  g_autoptr (TestRun) run = test_run (NULL, "congestion", files->tech, files->def, report, NULL);

  assert_run (run, 0, "*reports vertical congestion (1 place)*1.5,1.5, it wants 1 wire where*");
}

static void
test_a_closed_line_gets_no_keepout (Files *files, gconstpointer data)
{
  g_autofree char *tcl = test_scratch_path ("closed.tcl"), *text = NULL;
  g_autoptr (TestRun) run = test_run (NULL, "scan", "--quick", files->tech, files->def, "--edit",
                                      "add blockage m3 5,0,5.2,10", "--tcl", tcl, NULL);

  assert_run (run, 1, "*which has room for 0*");
  g_assert_true (g_file_get_contents (tcl, &text, NULL, NULL));
  g_assert_null (strstr (text, "dbBlockage_create"));
}

static void
test_access_points_only_on_request (Files *files, gconstpointer data)
{
  g_autofree char *cells = test_scratch_file ("cells.lef", test_cells_lef);
  g_autoptr (TestRun) brief = test_run (NULL, "pins", files->tech, cells, "--cell", "GATE", NULL);
  g_autoptr (TestRun) full =
      test_run (NULL, "pins", files->tech, cells, "--cell", "GATE", "--points", NULL);

  assert_run (brief, 0, "*A: * access points are legal*");
  g_assert_null (strstr (brief->out, "legal with via1"));
  assert_run (full, 0, "*legal with via1*");
}

int
main (int argc, char **argv)
{
  test_init (&argc, &argv);
  g_test_add ("/before-routing/gate", Files, NULL, set_up, test_a_gate, tear_down);
  g_test_add ("/before-routing/shards", Files, NULL, set_up, test_shards_keep_the_proof, tear_down);
  g_test_add ("/before-routing/hot-place", Files, NULL, set_up, test_a_hot_place, tear_down);
  g_test_add ("/before-routing/report", Files, NULL, set_up, test_the_summary_has_the_report,
              tear_down);
  g_test_add ("/before-routing/closed", Files, NULL, set_up, test_a_closed_line_gets_no_keepout,
              tear_down);
  g_test_add ("/before-routing/points", Files, NULL, set_up, test_access_points_only_on_request,
              tear_down);
  return g_test_run ();
}
