/* A pipe gives its contents once and has no suffix, so each of these shows that an input is read
 * once, and recognised by what it holds. */
#include "support/program.h"
#include "support/support.h"

#include <sys/wait.h>

#define LEF "<(cat tests/engine/access/faults.lef)"
#define DEF "<(cat tests/engine/access/tight.def)"
#define CLIP "<(cat data/examples/routable.pinLayout)"
#define SAVED(name) "<(cat tests/released/files/" name ")"

typedef struct
{
  const char *name, *script;
  int status;
  const char *pattern;
} Case;

/* clang-format off */
static const Case cases[] = {
  { "clip", "$G solve " CLIP, 0, "*: Routable*" },
  { "document", "$G solve - < tests/released/files/window.gridlock | head -n 1", 0, "*outable*" },
  { "packed", "$G info <(gzip -c tests/engine/access/faults.lef) " DEF, 0, "*tight*" },
  { "design", "$G check " LEF " " DEF " --json", 0, "*\"tight\"*" },
  { "design-on-stdin", "cat tests/engine/access/tight.def | $G scan " LEF " - --json", 0, "*\"routable\": 2*" },
  { "window", "$G solve " LEF " " DEF " --box 0,0,1.2,1.2", 0, "*: Routable*" },
  { "guides", "$G info " LEF " " DEF " <(printf 'n\\n(\\n0 0 1200 1200 M2\\n)\\n')", 0, "*tight*" },
  { "markers", "$G check " LEF " " DEF " --markers $T/m.lyrdb && $G info " LEF " " DEF " <(cat $T/m.lyrdb)", 0, "*tight*" },
  { "picture", "$G render " LEF " " DEF " -o $T/d.svg && head -c 300 $T/d.svg", 0, "*<svg*" },
  { "library", "$G pins " LEF " --cell GOOD --extend 'GOOD/Y M1 0.23,0.22,0.27,0.38' --lef $T/l.lef && cat $T/l.lef", 0, "*RECT 0.23 0.22 0.27 0.38*END LIBRARY*" },
  { "hardest-clips", "$G sweep " LEF " " DEF " --hardest 1 --timeout 0.1 --json", 0, "*\"files\": []*" },
  { "swept-clip", "$G sweep " CLIP " --timeout 0.1 --json", 0, "*\"files\": []*" },
  { "rule-set", "$G solve " CLIP " --rules <(echo vr=1.25) --json", 0, "*\"vr\": 1.25*" },
  { "netlist", "$G cell <(cat data/examples/cells.sp) --cell INV --arch <(cat data/architectures/2f4t.json)", 0, "*INV*" },
  { "architectures", "$G scaling <(cat data/examples/cells.sp) --cell INV --arch <(cat data/architectures/2f4t.json)", 0, "*3:2*" },
  { "gds", "$G convert " CLIP " -o $T/a.gds && $G convert <(cat $T/a.gds) -o $T/b.gds && cmp $T/a.gds $T/b.gds", 0, "" },
  { "lesson", "$G lessons " SAVED ("end-of-line.lesson"), 0, "?*" },
  { "shards", "$G merge " SAVED ("shard1.json") " - --json < tests/released/files/shard2.json | grep -c findings", 0, "1\n" },
  { "netlist-for-a-clip", "$G solve <(cat data/examples/cells.sp)", 2, "*this is a netlist*" },
  { "lesson-for-a-clip", "$G solve " SAVED ("end-of-line.lesson"), 2, "*this is a lesson*" },
  { "study-for-a-clip", "$G solve " SAVED ("study.json"), 2, "*this is a study*" },
  { "study-for-no-window", "$G " SAVED ("study.json") " --json", 2, "*a study is shown in the window*" },
  { "empty", "$G check " LEF " <(true)", 2, "/dev/fd/*:1: the file is empty*" },
};
/* clang-format on */

static void
test_case (gconstpointer data)
{
  const Case *self = data;
  g_autofree char *program = test_program_path (), *scratch = test_scratch_path ("");
  g_autofree char *script =
      g_strconcat ("G=$0 T=$1; export XDG_CACHE_HOME=$T; ", self->script, NULL);
  const char *argv[] = { "bash", "-c", script, program, scratch, NULL };
  g_autoptr (TestRun) run = g_new0 (TestRun, 1);
  int status;

  g_assert_true (g_spawn_sync (g_test_get_dir (G_TEST_DIST), (char **) argv, NULL,
                               G_SPAWN_SEARCH_PATH, NULL, NULL, &run->out, &run->err, &status,
                               NULL));
  run->status = WEXITSTATUS (status);
  assert_run (run, self->status, self->pattern);
}

int
main (int argc, char **argv)
{
  test_init (&argc, &argv);
  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree char *path = g_strconcat ("/pipes/", cases[i].name, NULL);

      g_test_add_data_func (path, &cases[i], test_case);
    }
  return g_test_run ();
}
