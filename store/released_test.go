package store

import (
	"time"

	"fonds/record"
)

// These released types are aliases of types under internal, whose members apidiff does not check.
// This file stops compiling if one of them loses a released field or method, or can no longer be compared.
var (
	_ *string    = &new(Backup).Path
	_ *time.Time = &new(Backup).Made
	_ *Occasion  = &new(Backup).Occasion
	_ *int64     = &new(Backup).Size
	_ map[Backup]bool

	_ *record.ID                   = &new(Node).ID
	_ *string                      = &new(Node).Label
	_ *string                      = &new(Node).Dates
	_ *string                      = &new(Node).Containers
	_ *Marks                       = &new(Node).Marks
	_ **Node                       = &new(Node).Parent
	_ *[]*Node                     = &new(Node).Children
	_ func(*Node, record.ID) *Node = (*Node).Find
	_ func(*Node) *Node            = (*Node).Index

	_ *[]record.ID = &new(Scope).IDs
	_ *bool        = &new(Scope).Below
	_ *bool        = &new(Scope).All

	_ func(Bulk) error = Bulk.Err

	_ *string                = &new(Plan).Name
	_ *[]Line                = &new(Plan).Lines
	_ func(*Plan) (int, int) = (*Plan).Ticked

	_          *record.ID      = &new(Line).Record
	_, _, _    *string         = &new(Line).Label, &new(Line).Within, &new(Line).Containers
	_          *string         = &new(Line).Field
	_, _, _, _ *string         = &new(Line).Lead, &new(Line).Before, &new(Line).After, &new(Line).Trail
	_          *string         = &new(Line).Remark
	_, _       *bool           = &new(Line).Refused, &new(Line).Skip
	_          func(Line) bool = Line.Ticked
	_          map[Line]bool

	_ *int  = &new(Renumbering).First
	_ *bool = &new(Renumbering).Continuous
	_ *bool = &new(Renumbering).KeepShared
	_ map[Renumbering]bool

	_, _ *string = &new(Replacement).Find, &new(Replacement).With
	_    *string = &new(Replacement).Field
	_, _ *bool   = &new(Replacement).MatchCase, &new(Replacement).WholeWord
	_    *bool   = &new(Replacement).Pattern
	_    map[Replacement]bool

	_, _, _ *int                     = &new(Publication).Resources, &new(Publication).Components, &new(Publication).DigitalObjects
	_       *int                     = &new(Publication).Withheld
	_       func(Publication) string = Publication.String
	_       map[Publication]bool

	_    *string            = &new(Enquiry).Words
	_, _ *int               = &new(Enquiry).From, &new(Enquiry).To
	_, _ *record.ID         = &new(Enquiry).Name, &new(Enquiry).Subject
	_    *string            = &new(Enquiry).Initial
	_    func(Enquiry) bool = Enquiry.Browses
	_    map[Enquiry]bool

	_ *string    = &new(Origin).Archive
	_ *time.Time = &new(Origin).Taken
	_ *string    = &new(Origin).TakenBy
	_ map[Origin]bool

	_ *map[string]Side = &new(CheckInOptions).Winners
	_ *Side            = &new(CheckInOptions).Prefer
	_ *bool            = &new(CheckInOptions).DryRun

	_ *Origin               = &new(CheckIn).Origin
	_ *bool                 = &new(CheckIn).NothingNew
	_ *bool                 = &new(CheckIn).Done
	_ *[]Conflict           = &new(CheckIn).Conflicts
	_ *[]FieldChange        = &new(CheckIn).Changes
	_ *[]string             = &new(CheckIn).Remarks
	_ func(*CheckIn) int    = (*CheckIn).Unsettled
	_ func(*CheckIn) string = (*CheckIn).Summary

	_    *string      = &new(FieldChange).Action
	_    *record.Kind = &new(FieldChange).Kind
	_, _ *string      = &new(FieldChange).Label, &new(FieldChange).Within
	_    map[FieldChange]bool

	_    *string      = &new(Conflict).Key
	_    *record.Kind = &new(Conflict).Kind
	_, _ *string      = &new(Conflict).Label, &new(Conflict).Within
	_    *string      = &new(Conflict).Problem
	_, _ *string      = &new(Conflict).Archive, &new(Conflict).Field
	_    *Side        = &new(Conflict).Winner
	_    map[Conflict]bool

	_    *uint8  = (*uint8)(new(Marks))
	_    *string = (*string)(new(Occasion))
	_, _ *int    = (*int)(new(Concern)), (*int)(new(Side))
)
