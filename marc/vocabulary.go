package marc

import (
	"regexp"
	"slices"
	"strings"

	"fonds/internal/base/xslices"
	"fonds/record"
)

// Finding aids do not say which headings are places or forms, and MARC must. These are the words that tell.

func wordSet(list string) map[string]bool {
	return xslices.Set(xslices.Map(strings.Split(list, ","), func(s string) string { return strings.ToLower(strings.TrimSpace(s)) }))
}

var jurisdictions = wordSet(`Afghanistan, Albania, Algeria, Angola, Argentina, Armenia, Australia, Austria, Bangladesh, Belgium, Bolivia,
	Brazil, Bulgaria, Burma, Cambodia, Canada, Chile, China, Colombia, Confederate States of America, Costa Rica, Croatia, Cuba, Cyprus,
	Czech Republic, Czechoslovakia, Denmark, Dominican Republic, Ecuador, Egypt, El Salvador, England, England and Wales, Estonia, Ethiopia,
	Finland, France, Germany, Ghana, Great Britain, Greece, Guatemala, Haiti, Honduras, Hungary, Iceland, India, Indonesia, Iran, Iraq,
	Ireland, Israel, Italy, Jamaica, Japan, Jordan, Kenya, Korea, Latvia, Lebanon, Liberia, Lithuania, Luxembourg, Malaysia, Mexico, Morocco,
	Netherlands, New Zealand, Nicaragua, Nigeria, Northern Ireland, Norway, Pakistan, Palestine, Panama, Paraguay, Peru, Philippines, Poland,
	Portugal, Prussia, Puerto Rico, Romania, Russia, Saudi Arabia, Scotland, Serbia, Singapore, Slovakia, Slovenia, South Africa,
	Soviet Union, Spain, Sri Lanka, Sudan, Sweden, Switzerland, Syria, Taiwan, Tanzania, Thailand, Tunisia, Turkey, Uganda, Ukraine,
	United Kingdom, United States, Uruguay, Venezuela, Vietnam, Wales, Yugoslavia, Zambia, Zimbabwe,
	Alabama, Alaska, Arizona, Arkansas, California, Colorado, Connecticut, Delaware, District of Columbia, Florida, Georgia, Hawaii, Idaho,
	Illinois, Indiana, Iowa, Kansas, Kentucky, Louisiana, Maine, Maryland, Massachusetts, Michigan, Minnesota, Mississippi, Missouri,
	Montana, Nebraska, Nevada, New Hampshire, New Jersey, New Mexico, New York, North Carolina, North Dakota, Ohio, Oklahoma, Oregon,
	Pennsylvania, Rhode Island, South Carolina, South Dakota, Tennessee, Texas, Utah, Vermont, Virginia, Washington, West Virginia,
	Wisconsin, Wyoming,
	Alberta, British Columbia, Manitoba, New Brunswick, Newfoundland and Labrador, Northwest Territories, Nova Scotia, Nunavut, Ontario,
	Prince Edward Island, Québec, Quebec, Saskatchewan, Yukon,
	New South Wales, Northern Territory, Queensland, South Australia, Tasmania, Victoria, Western Australia`)

var placeAbbreviations = wordSet(`Ala., Ariz., Ark., Calif., Colo., Conn., D.C., Del., Fla., Ga., Ill., Ind., Kan., Ky., La., Mass., Md., Me.,
	Mich., Minn., Miss., Mo., Mont., N.C., N.D., N.H., N.J., N.M., N.Y., Neb., Nev., Okla., Or., Pa., R.I., S.C., S.D., Tenn., Tex., Va., Vt.,
	W. Va., Wash., Wis., Wyo., Alta., B.C., Man., N.B., N.S., Ont., Sask., N.S.W., Qld., Tas., Vic.`)

var (
	qualified = regexp.MustCompile(`^(.+?) \((.+)\)$`)
	bodyWord  = regexp.MustCompile(`(?i)\b(universi\pL+|college|school|academy|institut\pL*|church|society|association|company|co|inc|ltd|bank|club|` +
		`museum|library|archives?|hospital|council|committee|commission|party|union|league|cent(er|re)|foundation|trust|theat(er|re)|` +
		`gallery|national|press|service|board|office|department|congress|assembly|railway|railroad|of|for|and)\b`)
)

// isJurisdiction knows countries, states and provinces, with any qualifier, as in "New York (State)".
func isJurisdiction(name string) bool {
	if m := qualified.FindStringSubmatch(name); m != nil && !strings.Contains(strings.ToLower(m[2]), "ship") {
		name = m[1]
	}
	return jurisdictions[strings.ToLower(name)]
}

// isLocalPlace reports whether a name has the shape of "Portland (Or.)", and no word that bodies have.
func isLocalPlace(name string) bool {
	m := qualified.FindStringSubmatch(name)
	return m != nil && !bodyWord.MatchString(m[1]) && (placeAbbreviations[strings.ToLower(m[2])] || jurisdictions[strings.ToLower(m[2])])
}

var forms = wordSet(`Abstracts, Anecdotes, Archives, Autographs, Bibliography, Biography, Caricatures and cartoons, Case studies, Catalogs,
	Charts, Congresses, Correspondence, Designs and plans, Diaries, Dictionaries, Directories, Drama, Drawings,
	Early works to 1800, Exhibitions, Fiction, Genealogy, Guidebooks, Handbooks, Humor, Illustrations, Indexes, Interviews,
	Juvenile literature, Manuscripts, Maps, Newspapers, Notebooks, Pamphlets, Periodicals, Personal narratives,
	Photographs, Pictorial works, Poetry, Portraits, Postcards, Posters, Records and correspondence, Registers, Scores, Sermons, Slides,
	Songs and music, Sources, Specimens, Statistics, Textbooks, Texts, Translations`)

// isForm goes by the words before any comma, as in "Personal narratives, American".
func isForm(words string) bool {
	lead, _, _ := strings.Cut(strings.ToLower(trimEnd(words)), ",")
	return forms[lead]
}

// withLikelyTypes finds the places among topical subdivisions, and the forms that end them.
func withLikelyTypes(subdivisions []record.Term) []record.Term {
	all := slices.Clone(subdivisions)
	for i, term := range slices.Backward(all) {
		if term.Type != record.TermTopical && term.Type != "" {
			continue
		}
		switch words := trimEnd(term.Text); {
		case isForm(words) && (i == len(all)-1 || all[i+1].Type == record.TermGenre):
			all[i].Type = record.TermGenre
		case isJurisdiction(words) || isLocalPlace(words):
			all[i].Type = record.TermGeographic
		}
	}
	return all
}
