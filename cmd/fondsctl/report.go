package main

import (
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"fonds/exchange"
	"fonds/internal/base/wording"
	"fonds/record"
	"fonds/reports/tabular"
	"fonds/store"
)

// reportJob is what the arguments of the report command ask for.
type reportJob struct {
	report                    tabular.Report
	scope                     tabular.Scope
	out, kind, font           string
	identifiers, repositories []string
}

func reportCommand() *cobra.Command {
	var (
		job  reportJob
		list bool
	)
	command := &cobra.Command{
		Use:   "report ARCHIVE NAME --out FILE [--from DATE] [--to DATE]",
		Short: "Write a report as PDF, HTML, CSV or XLSX",
		Long:  "Write a report. The ending of FILE picks the format: .pdf, .html, .csv or .xlsx.\n\"fondsctl report --list\" prints the names of the reports.",
		RunE: func(command *cobra.Command, args []string) error {
			switch {
			case list && len(args) <= 1:
				return listReports(command)
			case list || len(args) != 2:
				return errors.New("give an archive and the name of a report, or only --list")
			}
			if err := job.prepare(args[1]); err != nil {
				return err
			}
			return onArchive(job.run)(command, args)
		},
	}
	flags := command.Flags()
	flags.BoolVar(&list, "list", false, "print the reports, one on a line")
	flags.StringVar(&job.out, "out", "", "the file to write")
	flags.StringVar(&job.scope.From, "from", "", "the start of the period: YYYY, YYYY-MM or YYYY-MM-DD")
	flags.StringVar(&job.scope.To, "to", "", "the end of the period, which counts too")
	flags.StringVar(&job.kind, "kind", "", "only accessions, resources or digital-objects")
	flags.StringArrayVar(&job.identifiers, "id", nil, "only the record with this identifier; may be repeated")
	flags.StringArrayVar(&job.repositories, "repository", nil, "only the repository with this name or short name; may be repeated")
	flags.StringVar(&job.font, "font", "", "a font file for a PDF to try before the system's fonts")
	return command
}

func listReports(command *cobra.Command) error {
	var rows [][]string
	for _, report := range tabular.Reports() {
		if report.Dated != "" {
			report.About += " Takes --from and --to."
		}
		rows = append(rows, []string{report.Name, report.About})
	}
	if err := printTable(command.OutOrStdout(), rows); err != nil {
		return failure{err}
	}
	return nil
}

// prepare finds wrong usage before the archive is opened.
func (j *reportJob) prepare(name string) (err error) {
	j.report, err = oneOf("NAME", name, tabular.Reports(), func(r tabular.Report) string { return r.Name })
	if err != nil {
		return err
	}
	if j.kind != "" {
		j.scope.Kind, err = oneOf("--kind", j.kind, j.report.Kinds, listName)
		if err != nil {
			return err
		}
	}
	if j.out == "" {
		return errors.New("say where the report goes with --out")
	}
	if _, err := tabular.FormatOf(j.out); err != nil {
		return err
	}
	return j.report.Check(j.scope)
}

func (j *reportJob) run(command *cobra.Command, archive *store.Archive, _ []string) error {
	if err := j.resolveScope(command, archive); err != nil {
		return err
	}
	table, err := j.report.Make(command.Context(), archive, j.scope)
	if err != nil {
		return err
	}
	warnings, err := exchange.SaveReport(command.Context(), table, j.out, j.font)
	if err != nil {
		return err
	}
	for _, warning := range warnings {
		fmt.Fprintln(command.ErrOrStderr(), "fondsctl: warning:", printable(warning))
	}
	fmt.Fprintf(command.OutOrStdout(), "Wrote %s, with %s, to %s.\n", table.Title, wording.Count(len(table.Rows), "row"), printable(j.out))
	return nil
}

// resolveScope finds the records and repositories that were named. A report that lacked one would mislead, so none is written.
func (j *reportJob) resolveScope(command *cobra.Command, archive *store.Archive) error {
	if len(j.identifiers) > 0 {
		kinds := j.report.Kinds
		if j.scope.Kind != "" {
			kinds = []record.Kind{j.scope.Kind}
		}
		ids, err := chooseRecords(command, archive, kinds, j.identifiers, false)
		if err != nil {
			return err
		}
		j.scope.Selection = ids
	}
	for _, name := range j.repositories {
		id, err := findRepository(command, archive, name)
		if err != nil {
			return err
		}
		j.scope.Repositories = append(j.scope.Repositories, id)
	}
	return nil
}
