/* `gridlock check --fixes`: each marker of a design explained, with its fixes. */
#include "designs/design.h"

#include "design/diagnosis/diagnosis.h"
#include "io/results/marker-json.h"

/* A longer edit is for scripts, which get it in the JSON. */
#define LONGEST_PRINTED_EDIT 200

static void
print_text (GrlCli *cli, const GrlMarker *marker, const GrlMarkerDiagnosis *diagnosis)
{
  g_autofree char *box = grl_box_to_microns (marker->box, diagnosis->design->tech);

  grl_cli_print (cli, "\n%s  (%s)\n  %s\n  %s. %s\n", diagnosis->offence->title, box,
                 diagnosis->offence->text, diagnosis->heading, diagnosis->verdict);
  for (guint i = 0; i < diagnosis->fixes->len; i++)
    {
      const GrlDesignFix *fix = grl_marker_diagnosis_fix (diagnosis, i);

      grl_cli_print (cli, "  %2u. %s (%s)\n", i + 1, fix->text, fix->cost);
      if (*fix->change != '\0' && strlen (fix->change) <= LONGEST_PRINTED_EDIT)
        grl_cli_print (cli, "        %s\n", fix->change);
    }
  if (diagnosis->fixes->len == 0)
    grl_cli_print (cli, "  %s\n", _ ("No fix was found."));
}

static void
add_to_json (GrlJson *json, const GrlMarker *marker, const GrlMarkerDiagnosis *diagnosis)
{
  const GrlTech *tech = diagnosis->design->tech;

  grl_json_begin_object (json, NULL);
  grl_json_add_marker (json, tech, marker);
  grl_json_string (json, "text", diagnosis->offence->text);
  grl_json_string (json, "remedy", grl_remedy_name (diagnosis->remedy));
  grl_json_string (json, "why", diagnosis->verdict);
  grl_json_begin_array (json, "fixes");
  for (guint i = 0; i < diagnosis->fixes->len; i++)
    {
      const GrlDesignFix *fix = grl_marker_diagnosis_fix (diagnosis, i);

      grl_json_begin_object (json, NULL);
      grl_json_string (json, "kind", grl_design_fix_kind_name (fix->kind));
      grl_json_string (json, "text", fix->text);
      grl_json_string (json, "change", fix->change);
      grl_json_string (json, "edit", fix->edit);
      grl_json_int (json, "rerouted_nets", fix->nets->len);
      grl_json_number (json, "length",
                       grl_tech_microns (tech, fix->length_added - fix->length_removed));
      grl_json_int (json, "vias", fix->n_vias_added - fix->n_vias_removed);
      grl_json_int (json, "markers_gone", fix->n_gone);
      grl_json_end (json);
    }
  grl_json_end (json);
  grl_json_end (json);
}

GrlExit
grl_cli_print_marker_fixes (GrlCli *cli, const GrlDesign *design, const GArray *markers)
{
  g_autoptr (GrlJson) json = grl_json_new (GRL_JSON_FORMAT);

  grl_json_string (json, "name", design->name);
  grl_json_begin_array (json, "violations");
  if (!cli->json)
    grl_cli_print (cli, ngettext ("%s: %u violation\n", "%s: %u violations\n", markers->len),
                   design->name, markers->len);
  for (guint i = 0; i < markers->len; i++)
    {
      GrlWork *work = grl_work_begin (cli);
      g_autoptr (GrlMarkerDiagnosis) diagnosis = grl_marker_diagnose (
          design, grl_markers_at (markers, i), 0, NULL, NULL, grl_work_budget (work));

      grl_work_end (work);
      if (cli->json)
        add_to_json (json, grl_markers_at (markers, i), diagnosis);
      else
        print_text (cli, grl_markers_at (markers, i), diagnosis);
    }
  grl_json_end (json);
  grl_json_strings (json, "unmodelled_rules", design->tech->unmodelled);
  if (cli->json)
    grl_cli_print_json (cli, json);
  else
    grl_cli_print_unmodelled (cli, design->tech);
  return markers->len > 0 ? GRL_EXIT_FOUND : GRL_EXIT_OK;
}
