"""The headings of each field, in English and Russian. Patterns match the result of `words`."""

from scheduling.formats.load_table.fields import Field

# Each field's headings, from the surest to those that count only where there is no better.
SYNONYMS = {
    Field.ID: [r"id|(?:lesson|activity|row|event) id|ид|идентификатор|(?:id|код) (?:занятия|строки)"],
    Field.NUMBER: [r"(?:#|n|no|nr|num|number|номер)(?: ?п ?п| строки)?|п п|row|line|s no|sr no|s n"],
    Field.TEACHER: [
        (
            r"(?:teacher|instructor|lecturer|professor|преподавател[ьия]|преподавателей|препод|преп"
            r"|лектор|педагог|учитель|ппс)s?(?: \d\d?)?|taught by|teaching staff|(?:faculty|staff) member"
            r"|(?:фамилия.*|ведущий|основной) преп\w*"
        ),
        r"tutors?|staff|academic|ведущий|сотрудник|исполнитель|кто ведет|ассистент|assistant",
        (
            r"фио|ф и о|фамилия(?: и о| имя отчество| инициалы| и инициалы)?"
            r"|(?:(?:teacher|instructor|lecturer|faculty) )?(?:surname|last|family)|surname teacher"
        ),
        r"(?:(?:teaching |course )?faculty|profs?|trainers?)(?: \d\d?| in ?charge| initials)?",
    ],
    Field.GIVEN_NAME: [
        (
            r"имя|отчество|инициалы|и о|initials|patronymic"
            r"|(?:(?:teacher|instructor|lecturer|faculty) )?(?:first|given|forename)|given teacher"
        )
    ],
    Field.GROUPS: [
        (
            r"(?:(?:student|study) )?(?:groups?|cohorts?)(?: \d| code| no| id| number| #)?|students? sets?"
            r"|(?:(?:#|номер|шифр|код|индекс|список) )?(?:академ\w+ |студенч\w+ )?(?:групп[аы]?|гр)(?: \d)?"
        ),
        r"class(?:es)?|sections?|batch(?:es)?|классы?|состав потока|поток(?: или)? групп[аы]|группа поток",
        r"div|divisions?|sec|class (?:and )?section|(?:year|grade) (?:and )?section",
        r"program(?:me)? \d\d?",
    ],
    Field.SUBGROUP: [r"sub ?groups?(?: no| number| #)?|(?:(?:#|номер) )?(?:подгрупп[аы]|подгр|п г|пг)"],
    Field.SUBGROUP_COUNT: [
        (
            r"(?:number|no|num|#) (?:sub ?groups|(?:lab )?batches)|sub ?groups? count"
            r"|(?:кол во|количество|число|кол) (?:подгрупп|подгр|п г|пг)|подгрупп"
        )
    ],
    Field.SUBJECT: [
        r"subjects?|disciplines?|дисциплин[аы]?|предмет[аы]?|(?:course|module|unit|subject) title",
        r"courses?|modules?|модул[ья]|курса",
        r"units?|title|(?:course|module|subject|unit) (?:code|id|no|number)",
    ],
    Field.KIND: [
        (
            r"kind|(?:lesson|class|activity|session|teaching|event|course) (?:type|kind|format)"
            r"|(?:kind|type) (?:lesson|class|activity|session|teaching|work)"
            r"|(?:виды?|тип|форма) (?:заняти[йя]|зан|работы?|нагрузки|пары|деятельности)"
        ),
        r"type|вид|тип",
        r"activity|component|format|session|занятие",
    ],
    Field.CYCLE: [r"weeks (?:in|per) cycle|cycle length(?: in weeks)?|недель в цикле|длина цикла"],
    Field.EXPORT: [r"setka export|экспорт setka"],
    Field.PLANNED: [r"planned(?: meetings| lessons)?|(?:занятий|пар) по плану"],
    Field.WEEK_LIST: [
        r"term weeks?|weeks term|weeks? (?:list|numbers?|nos?)",
        r"(?:номера|список|#) недель|недели (?:семестра|проведения)",
        r"dates|даты(?: проведения| занятий)?|сроки(?: проведения)?",
    ],
    Field.MAY_SHIFT_WITHIN: [r"may shift within|можно сдвигать в пределах"],
    Field.DAY: [r"days?|week ?days?|days? week|(?:день|дни)(?: недели)?"],
    Field.DATE: [
        r"(?:(?:lesson|class|session|event|activity) )?date(?: lesson)?|day (?:and )?date",
        r"дата(?: занятия| проведения)?",
    ],
    Field.PERIOD: [
        r"period(?: no| number)?|(?:time ?)?slot|(?:(?:#|номер) )?(?:пара|урок)|(?:#|номер) (?:пары|урока)"
    ],
    Field.TIME: [
        r"time|starts?(?: time| at)?|begins?|время(?: занятия| занятий| начала| проведения)?|начало"
    ],
    Field.END_TIME: [r"ends?(?: time| at)?|finish(?: time)?|(?:время )?окончани[ея]|конец"],
    Field.BUILDING: [r"buildings?|bldg|корпус|корп|здание"],
    Field.LINK: [r"(?:(?:online|meeting|video) )?(?:link|url)|ссылка(?: на .*)?"],
    # An office's "Notes" and "Примечание" are its own, and are not for readers unless it says so.
    Field.NOTE: [r"note|notes? for (?:readers|students)|заметка|примечание для (?:читателей|студентов)"],
    Field.TERM_WEEKS: [
        (
            r"(?:number|no|num|#|total|teaching|semester) weeks|weeks (?:in|per) (?:term|semester)"
            r"|weeks? count|duration weeks|(?:кол во |количество |число |кол |всего )?(?:недель|нед)"
            r"(?: в семестре| обучения| теор\w* обучения)?"
        )
    ],
    Field.WEEKS: [
        (
            r"weeks?|(?:which|cycle) weeks?|weeks cycle|week (?:pattern|parity|type)|parity|odd even"
            r"|недел[яи](?: цикла)?|четность(?: недели)?|тип недели|числитель знаменатель"
        )
    ],
    Field.STREAM: [
        r"stream(?: no| number| id| #| code)?|(?:#|номер|код|индекс) потока|поток(?: #)?",
        r"(?:joint|combined|shared)(?: class| lecture| group)?(?: id| no)?",
    ],
    Field.SEMESTER: [r"semester|term|(?:номер |# )?семестра?|полугодие"],
    Field.LENGTH: [r"length(?: in periods)?|duration|длительность|продолжительность|длина|пар подряд"],
    Field.ROOMS: [
        (
            r"(?:(?:preferred|allowed) )?(?:(?:class)?rooms?|venues?)(?: \d| no| number)?"
            r"|(?:(?:#|номер) )?(?:аудитори[яий]|ауд|кабинеты?|помещение)"
        ),
        r"location",
    ],
    Field.ROOM_KIND: [r"room (?:kind|type)|(?:kind|type) room|(?:тип|вид) (?:аудитории|помещения)"],
    Field.DEPARTMENT: [
        r"departments?|dept|chair|(?:(?:закрепленная|читающая|обеспечивающая) )?(?:кафедр[аы]|каф)",
        r"подразделение|отделение|цикловая комиссия|пцк",
    ],
    Field.SIZE: [
        (
            r"(?:(?:class|group) )?size|(?:expected )?enroll?ment|enrolled|head ?count|students? count"
            r"|(?:number|no|num|#|total) students|численность(?: группы| студентов)?|контингент"
            r"|(?:кол во |количество |число |кол )?(?:студентов|студ|обучающихся|человек|чел|учащихся)"
        ),
        r"students|студенты",
    ],
    Field.TAGS: [r"tags?|метки|теги"],
    Field.SERIES: [r"series|серия"],
    Field.ACTIVE: [r"active|timetabled|активно|в расписание"],
    Field.PARTS: [r"group parts|части группы"],
}
OWN_RANKS = {Field.TEACHER: 3, Field.GROUPS: 2, Field.SUBJECT: 3}
"""How many of a field's patterns are Setka's own words. The rest are those of other programs."""
