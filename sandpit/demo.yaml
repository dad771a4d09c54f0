# What `npm start` lays over the sandpit's own domain: a second programme, beside the pairs of `main`.
programmes:
  - name: lunch
    title: Lunch in fours
    who: { office: London }
    groupSize: 4
    inPerson: true
    schedule: { firstRound: "2027-01-11", everyWeeks: 12, meetingMinutes: 60 }
