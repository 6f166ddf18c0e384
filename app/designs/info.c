/* `gridlock info` on a design. */
#include "designs/design.h"
#include "report.h"

typedef struct
{
  const char *key, *label;
  int value;
} Count;

enum
{
  COMPONENTS,
  UNPLACED,
  NETS,
  WIRED_NETS,
  SPECIAL_NETS,
  IO_PINS,
  DEF_VIAS,
  MACROS,
  GUIDED_NETS,
  MARKERS,
  N_COUNTS
};

static void
take_counts (const GrlDesign *design, Count counts[N_COUNTS])
{
  counts[COMPONENTS] = (Count){ "components", _ ("Components"), (int) design->components->len };
  counts[UNPLACED] = (Count){ "unplaced_components", _ ("Unplaced") };
  counts[NETS] = (Count){ "nets", _ ("Nets") };
  counts[WIRED_NETS] = (Count){ "wired_nets", _ ("With wiring") };
  counts[SPECIAL_NETS] = (Count){ "special_nets", _ ("Special nets") };
  counts[IO_PINS] = (Count){ "io_pins", _ ("IO pins"), (int) design->io_pins->len };
  counts[DEF_VIAS] = (Count){ "def_vias", _ ("DEF vias") };
  counts[MACROS] = (Count){ "macros", _ ("Macros"), (int) design->macros->len };
  counts[GUIDED_NETS] = (Count){ "guided_nets", _ ("With guides") };
  counts[MARKERS] = (Count){ "markers", _ ("Markers"), (int) design->markers->len };

  for (guint i = 0; i < design->components->len; i++)
    counts[UNPLACED].value += !grl_design_component (design, i)->placed;
  for (guint i = 0; i < design->tech->vias->len; i++)
    counts[DEF_VIAS].value += grl_tech_via (design->tech, i)->in_design;
  for (guint i = 0; i < design->nets->len; i++)
    {
      const GrlDesignNet *net = grl_design_net (design, i);

      counts[NETS].value += net->regular;
      counts[WIRED_NETS].value += net->regular && net->wiring->len > 0;
      counts[SPECIAL_NETS].value += net->special;
      counts[GUIDED_NETS].value += net->guides != NULL;
    }
}

static void
add_remarks (GrlJson *json, const char *key, const GArray *remarks)
{
  grl_json_begin_array (json, key);
  for (guint i = 0; i < remarks->len; i++)
    {
      const GrlRemark *remark = &g_array_index (remarks, GrlRemark, i);

      grl_json_begin_object (json, NULL);
      grl_json_string (json, "name", remark->name);
      grl_json_string (json, "file", remark->file);
      grl_json_int (json, "line", remark->line);
      grl_json_int (json, "count", remark->count);
      grl_json_end (json);
    }
  grl_json_end (json);
}

static void
add_layer (GrlJson *json, const GrlTech *tech, const GrlRules *rules, int layer)
{
  grl_json_begin_object (json, NULL);
  grl_json_string (json, "name", tech->layers[layer].name);
  grl_json_string (json, "cut", tech->layers[layer].cut_name);
  grl_json_string (json, "direction",
                   tech->layers[layer].direction == GRL_HORIZONTAL ? "horizontal" : "vertical");
  grl_json_number (json, "pitch", grl_tech_microns (tech, grl_tech_pitch (tech, layer)));
  grl_json_number (json, "width", grl_tech_microns (tech, tech->layers[layer].width));
  grl_json_begin_object (json, "rules");
  for (GrlRuleId id = GRL_FIRST_LEF_RULE; id < GRL_N_RULES; id++)
    if (grl_rules_get (rules, id, layer) > 0)
      grl_json_number (json, grl_rule_get (id)->name, grl_rules_get (rules, id, layer));
  grl_json_end (json);
  grl_json_end (json);
}

static void
print_json (GrlCli *cli, const GrlDesign *design, const GrlRules *rules, const Count *counts)
{
  g_autoptr (GrlJson) json = grl_json_new (GRL_JSON_FORMAT);

  grl_json_string (json, "name", design->name);
  grl_json_int (json, "dbu", design->def_units);
  grl_json_box (json, "die", design->tech, design->die);
  for (int i = 0; i < N_COUNTS; i++)
    grl_json_int (json, counts[i].key, counts[i].value);
  grl_json_begin_array (json, "layers");
  for (int layer = 1; layer <= design->tech->n_layers; layer++)
    add_layer (json, design->tech, rules, layer);
  grl_json_end (json);
  grl_json_strings (json, "unmodelled_rules", design->tech->unmodelled);
  add_remarks (json, "skipped", design->skipped);
  add_remarks (json, "missing_cells", design->missing_cells);
  add_remarks (json, "missing_vias", design->missing_vias);
  grl_cli_print_json (cli, json);
}

static void
print_layer (GrlCli *cli, const GrlTech *tech, const GrlRules *rules, int layer)
{
  grl_cli_print (cli, "  %-9s %c %6s %6s ", tech->layers[layer].name,
                 tech->layers[layer].direction == GRL_HORIZONTAL ? 'H' : 'V',
                 grl_tech_length (tech, grl_tech_pitch (tech, layer)).text,
                 grl_tech_length (tech, tech->layers[layer].width).text);
  for (GrlRuleId id = GRL_FIRST_LEF_RULE; id < GRL_N_RULES; id++)
    {
      double value = grl_rules_get (rules, id, layer);

      if (value > 0 && grl_rule_get (id)->kind == GRL_VALUE_SWITCH)
        grl_cli_print (cli, " %s", grl_rule_get (id)->name);
      else if (value > 0)
        grl_cli_print (cli, " %s=%s", grl_rule_get (id)->name, grl_number (value).text);
    }
  grl_cli_print (cli, "\n");
}

static void
print_text (GrlCli *cli, const GrlDesign *design, const GrlRules *rules, const Count *counts)
{
  g_autofree char *die = design->def_path ? grl_box_to_microns (design->die, design->tech) : NULL;

  grl_cli_print (cli, "%s\n", design->def_path ? design->name : _ ("A library, without a design"));
  grl_report_field (cli, _ ("DBU per µm"), grl_number (design->def_units).text);
  if (die)
    grl_report_field (cli, _ ("Die (µm)"), die);
  for (int i = 0; i < N_COUNTS; i++)
    if (counts[i].value > 0 || (die && i < GUIDED_NETS))
      grl_report_field (cli, counts[i].label, grl_number (counts[i].value).text);

  grl_cli_print (cli, "\n%s\n", _ ("Layers, with direction, pitch, width and rules (µm):"));
  for (int layer = 1; layer <= design->tech->n_layers; layer++)
    print_layer (cli, design->tech, rules, layer);
  if (design->tech->unmodelled->len > 0)
    grl_cli_print (cli, "\n%s\n", _ ("Not modelled:"));
  for (guint i = 0; i < design->tech->unmodelled->len; i++)
    grl_cli_print (cli, "  %s\n", (const char *) design->tech->unmodelled->pdata[i]);
  if (design->skipped->len > 0)
    grl_cli_print (cli, "\n%s\n", _ ("Skipped:"));
  for (guint i = 0; i < design->skipped->len; i++)
    {
      const GrlRemark *remark = &g_array_index (design->skipped, GrlRemark, i);

      grl_cli_print (cli, "  %s:%d: %s (%d×)\n", remark->file, remark->line, remark->name,
                     remark->count);
    }
}

GrlExit
grl_design_command_info (GrlCli *cli, GError **error)
{
  g_autoptr (GrlDesign) design = grl_cli_read_design (cli, error);
  Count counts[N_COUNTS];
  GrlRules rules;

  if (design == NULL || !grl_cli_edit_design (cli, &design, error))
    return GRL_EXIT_ERROR;
  grl_design_get_rules (design, &rules);
  take_counts (design, counts);
  (cli->json ? print_json : print_text) (cli, design, &rules, counts);
  return grl_design_require_complete (design, error) ? GRL_EXIT_OK : GRL_EXIT_ERROR;
}
